package dev.gltape.internal.player.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.player.Backend;
import dev.gltape.internal.player.BackendProvider;
import dev.gltape.internal.schema.BackendChoice;
import dev.gltape.internal.schema.Context;
import dev.gltape.internal.schema.Image;
import dev.gltape.internal.schema.MakeCurrent;
import dev.gltape.internal.schema.Surface;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.Memory;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** Misbehaves as drivers do, on cue: {@code glLoadName(HOW)}. glRenderMode gives its pid. */
public final class UnrulyBackend implements Backend, BackendProvider {
  static final int SEGFAULT = 1;
  static final int HANG = 2;
  static final int FILL_HEAP = 3;
  static final int FILL_NATIVE_MEMORY = 4;
  static final int PRINT = 5;

  private final List<byte[]> hoard = new ArrayList<>();

  @Override
  public String scheme() {
    return "unruly";
  }

  @Override
  public BackendChoice choose(String device) {
    return BackendChoice.newBuilder().setScheme(scheme()).build();
  }

  @Override
  public Backend open(BackendChoice choice) {
    return new UnrulyBackend();
  }

  @Override
  public void execute(Call call) {
    switch (call.command().id()) {
      case Op.glGetString -> call.setResultMemory(Memory.wrap("1.0".getBytes(UTF_8)));
      case Op.glGetError -> call.setResult(GL.GL_NO_ERROR);
      case Op.glRenderMode -> call.setResult(ProcessHandle.current().pid());
      case Op.glLoadName -> misbehave(call.intValue(0));
      default -> {}
    }
  }

  private void misbehave(int how) {
    if (how == SEGFAULT) {
      unsafe("putAddress", 8L, 0L);
    } else if (how == PRINT) {
      System.out.print("\u0005noise");
      System.err.println("more noise");
      return;
    }
    while (true) {
      if (how == FILL_HEAP) {
        hoard.add(new byte[1 << 30]);
      } else if (how == FILL_NATIVE_MEMORY && hoard.isEmpty()) {
        hoard.add(new byte[0]);
        long block = (long) unsafe("allocateMemory", 1L << 28);
        for (long page = 0; page < 1L << 28; page += 4096) {
          unsafe("putAddress", block + page, 1L);
        }
      }
      LockSupport.parkNanos(1_000_000);
    }
  }

  private static Object unsafe(String method, Long... arguments) {
    try {
      Class<?> type = Class.forName("sun.misc.Unsafe");
      Field instance = type.getDeclaredField("theUnsafe");
      instance.setAccessible(true);
      Class<?>[] longs = new Class<?>[arguments.length];
      Arrays.fill(longs, long.class);
      return type.getMethod(method, longs).invoke(instance.get(null), (Object[]) arguments);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(method, e);
    }
  }

  @Override
  public void defineSurface(Surface surface) {}

  @Override
  public void destroySurface(int id) {}

  @Override
  public void createContext(Context context) {}

  @Override
  public void destroyContext(int id) {}

  @Override
  public void makeCurrent(MakeCurrent binding) {}

  @Override
  public void swap(int surface) {}

  @Override
  public void writeMapped(long address, ByteBuffer data) {}

  @Override
  public List<Image> readSurface(int surface, boolean depthAndStencil) {
    return List.of();
  }

  @Override
  public List<Image> readDrawFramebuffer(boolean depthAndStencil) {
    return List.of();
  }

  @Override
  public void close() {}
}
