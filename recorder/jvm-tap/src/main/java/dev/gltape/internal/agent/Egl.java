package dev.gltape.internal.agent;

import dev.gltape.internal.agent.foreign.Lwjgl;
import dev.gltape.internal.agent.foreign.NativeMemory;
import dev.gltape.internal.ring.EventWriter.ContextRequest;
import dev.gltape.internal.table.TableText;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import java.util.function.ToLongFunction;

/** EGL. The tap asks it things only after a call that succeeded, so that eglGetError is kept. */
final class Egl implements WindowSystem {
  static final Set<String> FUNCTIONS =
      Set.copyOf(
          TableText.expand(
              "egl{CreateContext,DestroyContext,CreatePbufferSurface,CreateWindowSurface,"
                  + "CreatePixmapSurface,CreatePlatformWindowSurface,CreatePlatformPixmapSurface,"
                  + "CreatePlatformWindowSurfaceEXT,CreatePlatformPixmapSurfaceEXT,DestroySurface,"
                  + "MakeCurrent,ReleaseThread,Terminate,SwapBuffers,SwapBuffersWithDamageKHR,"
                  + "SwapBuffersWithDamageEXT}"));

  private static final int NONE = 0x3038;
  private static final int HEIGHT = 0x3056;
  private static final int WIDTH = 0x3057;
  private static final int CONTEXT_MAJOR_VERSION = 0x3098;
  private static final int OPENGL_API = 0x30A2;
  private static final int CONTEXT_ROBUST_ACCESS_EXT = 0x30BF;
  private static final int CONTEXT_MINOR_VERSION = 0x30FB;
  private static final int CONTEXT_FLAGS = 0x30FC;
  private static final int CONTEXT_PROFILE_MASK = 0x30FD;
  private static final int CONTEXT_DEBUG = 0x31B0;
  private static final int CONTEXT_FORWARD_COMPATIBLE = 0x31B1;
  private static final int CONTEXT_ROBUST_ACCESS = 0x31B2;
  private static final int CONTEXT_NO_ERROR = 0x31B3;
  private static final int CORE_PROFILE_BIT = 1;
  private static final int DEBUG_BIT = 1;
  private static final int FORWARD_COMPATIBLE_BIT = 2;
  private static final int ROBUST_ACCESS_BIT = 4;

  private record Handle(long display, long object) {}

  private final Map<Handle, TapContext> contexts = new ConcurrentHashMap<>();
  private final Map<Handle, TapSurface> surfaces = new ConcurrentHashMap<>();
  private final ByteBuffer answer = NativeMemory.allocate(Integer.BYTES);
  private volatile boolean hasCreated;

  @Override
  public void before(WindowCall call) {
    ThreadRecorder recorder = isRelevant(call) ? call.recorder() : null;
    if (recorder == null) {
      return;
    }
    Handle handle = handle(call, 1);
    switch (call.name) {
      case "eglMakeCurrent", "eglReleaseThread" -> recorder.beforeSwitch();
      case "eglDestroyContext", "eglDestroySurface" -> destroy(handle, recorder);
      case "eglTerminate" -> {
        for (Map<Handle, ?> objects : List.of(contexts, surfaces)) {
          objects.keySet().stream()
              .filter(each -> each.display() == handle.display())
              .toList()
              .forEach(each -> destroy(each, recorder));
        }
      }
      default -> {
        if (isSwap(call)) {
          recorder.beforeSwap(surfaces.get(handle));
        }
      }
    }
  }

  @Override
  public void after(WindowCall call, long result) {
    ThreadRecorder recorder = result != 0 && isRelevant(call) ? call.recorder() : null;
    if (recorder == null) {
      return;
    }
    Handle created = new Handle(call.values[0], result);
    if (call.name.equals("eglCreateContext")) {
      TapContext share = contexts.get(handle(call, 2));
      contexts.put(
          created, recorder.createContext(request(call), share, call.lwjgl(), functions(call)));
    } else if (call.name.startsWith("eglCreate")) {
      surfaces.put(created, new TapSurface(size(call, created)));
    } else if (call.name.equals("eglMakeCurrent")) {
      recorder.madeCurrent(
          contexts.get(handle(call, 3)),
          surfaces.get(handle(call, 1)),
          surfaces.get(handle(call, 2)));
    } else if (call.name.equals("eglReleaseThread")) {
      recorder.madeCurrent(null, null, null);
    } else if (isSwap(call)) {
      recorder.afterSwap(surfaces.get(handle(call, 1)));
    }
  }

  /** A program that only lists devices has nothing to record. */
  private boolean isRelevant(WindowCall call) {
    if (call.name.startsWith("eglCreate")) {
      hasCreated = true;
    }
    return hasCreated;
  }

  private static boolean isSwap(WindowCall call) {
    return call.name.startsWith("eglSwapBuffers");
  }

  private static Handle handle(WindowCall call, int slot) {
    return new Handle(call.values[0], call.values[slot]);
  }

  private void destroy(Handle handle, ThreadRecorder recorder) {
    recorder.destroy(contexts.remove(handle), surfaces.remove(handle));
  }

  private static ToLongFunction<String> functions(WindowCall call) {
    return call.lwjgl().functions("egl.EGL", "getFunctionProvider");
  }

  private static ContextRequest request(WindowCall call) {
    Map<Integer, Integer> asked = call.attributes(3, NONE);
    int major = asked.getOrDefault(CONTEXT_MAJOR_VERSION, 1);
    int minor = asked.getOrDefault(CONTEXT_MINOR_VERSION, 0);
    int flags = asked.getOrDefault(CONTEXT_FLAGS, 0);
    int api = (int) call.lwjgl().call(functions(call).applyAsLong("eglQueryAPI"), 0, 0, 0, 0);
    int mask = asked.getOrDefault(CONTEXT_PROFILE_MASK, CORE_PROFILE_BIT);
    return new ContextRequest(
        WindowSystem.profile(api != OPENGL_API, major, minor, (mask & CORE_PROFILE_BIT) == 0),
        major,
        minor,
        (flags & FORWARD_COMPATIBLE_BIT) != 0 || isSet(asked, CONTEXT_FORWARD_COMPATIBLE),
        (flags & DEBUG_BIT) != 0 || isSet(asked, CONTEXT_DEBUG),
        (flags & ROBUST_ACCESS_BIT) != 0
            || isSet(asked, CONTEXT_ROBUST_ACCESS)
            || isSet(asked, CONTEXT_ROBUST_ACCESS_EXT),
        isSet(asked, CONTEXT_NO_ERROR));
  }

  private static boolean isSet(Map<Integer, Integer> attributes, int key) {
    return attributes.getOrDefault(key, 0) != 0;
  }

  private LongSupplier size(WindowCall call, Handle surface) {
    Lwjgl lwjgl = call.lwjgl();
    long query = functions(call).applyAsLong("eglQuerySurface");
    LongSupplier asked =
        () ->
            TapSurface.size(ask(lwjgl, query, surface, WIDTH), ask(lwjgl, query, surface, HEIGHT));
    long first = asked.getAsLong();
    return call.name.contains("Window") ? asked : () -> first;
  }

  private synchronized int ask(Lwjgl lwjgl, long query, Handle handle, int attribute) {
    long address = NativeMemory.address(answer.putInt(0, 0));
    lwjgl.call(query, handle.display(), handle.object(), attribute, address);
    return answer.getInt(0);
  }
}
