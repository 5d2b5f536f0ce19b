package dev.gltape.internal.gpu;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.player.FloatBackend;
import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.player.context.Driver;
import dev.gltape.internal.player.context.Features;
import dev.gltape.internal.schema.Context;
import dev.gltape.internal.schema.Device;
import dev.gltape.internal.schema.Image;
import dev.gltape.internal.schema.MakeCurrent;
import dev.gltape.internal.schema.Surface;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.StateVariable.Api;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.MemoryRegion;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryUtil;

/** Runs calls on a real driver. */
final class GpuBackend implements FloatBackend {
  private final WindowSystem system;
  private final String requiredRenderer;
  private final Driver driver = new Driver(this::execute);
  private final Marshaller marshaller = new Marshaller();
  private final ClientSpace clientSpace = new ClientSpace();
  private final Map<Integer, GpuContext> contexts = new HashMap<>();
  private final Map<Integer, Surface> surfaces = new HashMap<>();
  private final GpuContext inspector;
  private MakeCurrent bound = MakeCurrent.getDefaultInstance();
  private @Nullable GpuContext current;
  private Consumer<String> warnings = text -> {};

  /** For each surface, the binding that may have drawing under way on it. */
  private final Map<Integer, MakeCurrent> drawers = new HashMap<>();

  /** Mesa falls back on another driver in silence, so its renderer must contain a given word. */
  GpuBackend(WindowSystem system, String requiredRenderer) {
    this.system = system;
    this.requiredRenderer = requiredRenderer;
    inspector = new GpuContext(Context.getDefaultInstance(), system);
  }

  @Override
  public void warnThrough(Consumer<String> listener) {
    warnings = listener;
  }

  @Override
  public void defineSurface(Surface surface) {
    Surface old = surfaces.put(surface.getId(), surface);
    if (!surface.equals(old)) {
      finishDrawing(surface.getId());
      for (GpuContext context : contexts.values()) {
        context.seenSurfaces.remove(surface.getId());
      }
      system.defineSurface(surface, () -> fill(surface, old));
      makeCurrent(bound);
    }
  }

  private void fill(Surface surface, @Nullable Surface old) {
    current = inspector;
    clear();
    int samples = driver.getInteger(GL.GL_SAMPLES);
    if (surface.getSamples() > 1 && samples != surface.getSamples()) {
      warnings.accept(
          "a surface has " + samples + " samples here, and had " + surface.getSamples());
    }
    if (old != null && inspector.features(driver).hasCommand(Op.glBlitFramebuffer)) {
      int width = Math.min(surface.getWidth(), old.getWidth());
      int height = Math.min(surface.getHeight(), old.getHeight());
      int buffers = GL.GL_COLOR_BUFFER_BIT | GL.GL_DEPTH_BUFFER_BIT | GL.GL_STENCIL_BUFFER_BIT;
      driver.call(
          Op.glBlitFramebuffer, 0, 0, width, height, 0, 0, width, height, buffers, GL.GL_NEAREST);
      driver.takeError();
    }
    driver.call(Op.glFinish);
  }

  /** Another context is sure to see only what has been finished. */
  private void finishDrawing(int surface) {
    MakeCurrent drawer = drawers.remove(surface);
    if (drawer != null) {
      system.makeCurrent(drawer.toBuilder().setRead(surface).build());
      current = contexts.get(drawer.getContext());
      driver.call(Op.glFinish);
    }
  }

  /** In a context that the program has not touched, to the initial clear values. */
  private void clear() {
    driver.call(
        Op.glClear, GL.GL_COLOR_BUFFER_BIT | GL.GL_DEPTH_BUFFER_BIT | GL.GL_STENCIL_BUFFER_BIT);
  }

  @Override
  public void destroySurface(int id) {
    system.destroySurface(id);
    surfaces.remove(id);
    drawers.remove(id);
  }

  @Override
  public void createContext(Context context) {
    system.createContext(context);
    contexts.put(context.getId(), new GpuContext(context, system));
  }

  @Override
  public void destroyContext(int id) {
    system.destroyContext(id);
    drawers.values().removeIf(drawer -> drawer.getContext() == id);
    Objects.requireNonNull(contexts.remove(id)).close();
  }

  @Override
  public void makeCurrent(MakeCurrent binding) {
    system.makeCurrent(binding);
    bound = binding;
    GpuContext context = contexts.get(binding.getContext());
    current = context;
    if (context == null) {
      return;
    }
    Features features = context.features(driver);
    String renderer = features.device().getRenderer();
    if (!renderer.contains(requiredRenderer)) {
      throw TargetException.unavailable(
          "Mesa's " + requiredRenderer + " driver is not available; it started " + renderer);
    }
    Surface surface = surfaces.get(binding.getDraw());
    if (surface != null) {
      drawers.put(surface.getId(), binding);
    }
    if (surface != null && !context.hadSurface) {
      context.hadSurface = true;
      if (!system.hasInspector()) {
        clear();
      }
    }
    if (surface != null
        && system.hasInspector()
        && features.api() != Api.ES
        && !surface.getSingleBuffered()) {
      if (context.backBuffer == null
          && context.seenSurfaces.isEmpty()
          && driver.getInteger(GL.GL_DOUBLEBUFFER) == 0) {
        context.backBuffer = new BackBuffer(warnings);
      }
      if (context.backBuffer != null) {
        context.backBuffer.bind(
            driver, features, binding.getRead(), context.seenSurfaces.add(binding.getRead()));
      }
    }
  }

  @Override
  public void recordedOn(Device device) {
    current().recordedOn(device);
  }

  /** Nothing is shown, so the back buffer keeps its pixels. */
  @Override
  public void swap(int surface) {
    if (current != null && surface == bound.getDraw()) {
      driver.call(Op.glFlush);
    }
  }

  @Override
  public void execute(Call call) {
    GpuContext context = current();
    NativeFunction function = context.function(call.command(), driver);
    if (function.isDirect && call.clientMemory().isEmpty()) {
      function.invoke(call, call);
    } else {
      executeWithMemory(context, function, call);
    }
  }

  @Override
  public void executeFloats(Command command, int[] bits, int start) {
    current().function(command, driver).invokeFloats(bits, start);
  }

  private void executeWithMemory(GpuContext context, NativeFunction function, Call call) {
    List<MemoryRegion> regions = call.clientMemory();
    for (int i = 0; i < regions.size(); i++) {
      clientSpace.write(regions.get(i));
    }
    switch (call.command().id()) {
      case Op.glFeedbackBuffer, Op.glSelectBuffer -> {
        int slot = call.command().parameterCount() - 1;
        long bytes = Math.max(call.value(0), 0) * Integer.BYTES;
        call.setValue(slot, call.value(slot) == 0 ? 0 : context.retain(call.command(), bytes));
      }
      case Op.glAccum -> checkAccumulationBuffer();
      case Op.glBufferData, Op.glBufferDataARB, Op.glBufferStorage -> {
        if (call.intValue(0) == GL.GL_EXTERNAL_VIRTUAL_MEMORY_BUFFER_AMD) {
          throw TargetException.unsupported("a buffer cannot be pinned to the program's memory");
        }
      }
      default -> {}
    }
    BackBuffer backBuffer = context.backBuffer;
    if (backBuffer == null) {
      marshaller.invoke(function, call);
    } else {
      marshaller.invoke(function, backBuffer.translate(call));
      backBuffer.correctAnswer(call);
    }
  }

  private void checkAccumulationBuffer() {
    Surface surface = surfaces.get(bound.getDraw());
    if (surface != null && surface.getAccumBits() > 0 && system.hasInspector()) {
      throw TargetException.unsupported("EGL has no accumulation buffers; gpu:glfw may have");
    }
  }

  @Override
  public long placeArray(long address) {
    return clientSpace.place(address);
  }

  @Override
  public long arrayAddress(long pointer) {
    return clientSpace.addressOf(pointer);
  }

  @Override
  public void writeMapped(long address, ByteBuffer data) {
    MemoryUtil.memByteBuffer(address, data.limit()).put(0, data, 0, data.limit());
  }

  @Override
  public ByteBuffer readMapped(long address, int length) {
    return MemoryUtil.memByteBuffer(address, length);
  }

  @Override
  public List<Image> readSurface(int id, boolean depthAndStencil) {
    finishDrawing(id);
    int visitor = system.visit(id);
    if (visitor < 0) {
      return List.of();
    }
    current = contexts.getOrDefault(visitor, inspector);
    try {
      return new PixelReader(driver, current().features(driver))
          .readSurface(Objects.requireNonNull(surfaces.get(id)), depthAndStencil);
    } finally {
      makeCurrent(bound);
    }
  }

  @Override
  public List<Image> readDrawFramebuffer(boolean depthAndStencil) {
    Features features = current().features(driver);
    int name = features.hasFramebuffers() ? driver.getInteger(GL.GL_DRAW_FRAMEBUFFER_BINDING) : 0;
    if (name != 0) {
      return new PixelReader(driver, features).readFramebuffer(name, depthAndStencil);
    }
    return bound.getDraw() == 0 ? List.of() : readSurface(bound.getDraw(), depthAndStencil);
  }

  @Override
  public void close() {
    system.close();
    for (GpuContext context : contexts.values()) {
      context.close();
    }
    clientSpace.close();
    marshaller.close();
  }

  private GpuContext current() {
    return Objects.requireNonNull(current, "no context is current");
  }
}
