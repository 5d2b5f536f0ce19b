package dev.gltape.internal.spec;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.drawing.DrawListener;
import dev.gltape.internal.player.Backend;
import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.schema.Context;
import dev.gltape.internal.schema.Failure;
import dev.gltape.internal.schema.Image;
import dev.gltape.internal.schema.MakeCurrent;
import dev.gltape.internal.schema.Profile;
import dev.gltape.internal.schema.Surface;
import dev.gltape.internal.spec.device.Imitation;
import dev.gltape.internal.spec.dispatch.Dispatcher;
import dev.gltape.internal.spec.pipeline.Pipeline;
import dev.gltape.internal.spec.render.Renderer;
import dev.gltape.internal.spec.state.AddressSpace;
import dev.gltape.internal.spec.state.Drawable;
import dev.gltape.internal.spec.state.Framebuffer;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.ShareGroup;
import dev.gltape.internal.trace.Call;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The window system of {@code spec}: its surfaces and contexts. */
public final class SpecBackend implements Backend {
  private final Imitation device;
  private final Renderer renderer;
  private final @Nullable DrawListener listener;
  private final Dispatcher dispatcher = new Dispatcher();
  private final AddressSpace addresses = new AddressSpace();
  private final Map<Integer, Drawable> surfaces = new HashMap<>();
  private final Map<Integer, GlContext> contexts = new HashMap<>();
  private final Set<GlContext> everHadSurface = new HashSet<>();
  private @Nullable GlContext current;

  public SpecBackend(Imitation device, int threads) {
    this(device, threads, null);
  }

  private SpecBackend(Imitation device, int threads, @Nullable DrawListener listener) {
    this.device = device;
    this.listener = listener;
    renderer = new Renderer(threads);
  }

  /** The default device, telling a listener of all that it draws. */
  public static SpecBackend listening(DrawListener listener) {
    return new SpecBackend(Imitation.NONE, Runtime.getRuntime().availableProcessors(), listener);
  }

  @Override
  public void defineSurface(Surface surface) {
    renderer.finish();
    Drawable before = surfaces.get(surface.getId());
    if (before != null && before.surface.equals(surface)) {
      return;
    }
    Drawable drawable = new Drawable(surface, before);
    surfaces.put(surface.getId(), drawable);
    for (GlContext gl : contexts.values()) {
      for (Framebuffer view : List.of(gl.drawSurface, gl.readSurface)) {
        view.drawable = before != null && view.drawable == before ? drawable : view.drawable;
      }
      gl.invalidateDrawState();
    }
  }

  @Override
  public void destroySurface(int id) {
    surfaces.remove(id);
  }

  @Override
  public void createContext(Context request) {
    if (request.getProfile() == Profile.ES && request.getMajor() == 1) {
      throw TargetException.unsupported("spec does not support OpenGL ES 1");
    }
    GlContext sharing = contexts.get(request.getShare());
    ShareGroup group = sharing == null ? new ShareGroup(addresses) : sharing.shared;
    GlContext gl = new GlContext(request, device.describe(request), group, renderer::finish);
    Pipeline.install(gl, renderer, listener);
    contexts.put(request.getId(), gl);
  }

  @Override
  public void destroyContext(int id) {
    everHadSurface.remove(contexts.remove(id));
  }

  @Override
  public void makeCurrent(MakeCurrent binding) {
    GlContext gl = contexts.get(binding.getContext());
    current = gl;
    if (gl == null) {
      return;
    }
    Drawable draw = surfaces.get(binding.getDraw());
    gl.drawSurface.drawable = draw;
    gl.readSurface.drawable = surfaces.getOrDefault(binding.getRead(), draw);
    if (draw != null && everHadSurface.add(gl)) {
      gl.state.set(GL_VIEWPORT, 0, 0, draw.width(), draw.height());
      gl.state.set(GL_SCISSOR_BOX, 0, 0, draw.width(), draw.height());
      int buffer = draw.surface.getSingleBuffered() && !gl.isEs() ? GL_FRONT : GL_BACK;
      gl.drawSurface.drawBuffers[0] = buffer;
      gl.readSurface.readBuffer = buffer;
    }
    // Another context may have changed shared objects.
    gl.invalidateDrawState();
    resumePrimitive();
  }

  /** A trace may switch contexts or swap between {@code glBegin} and {@code glEnd}. */
  private void resumePrimitive() {
    if (current != null && current.insideBeginEnd) {
      Pipeline.of(current).resume();
    }
  }

  @Override
  public void swap(int surface) {
    // The next frame's vertices are processed while this one's pixels are.
    Framebuffer view = view(surface);
    renderer.add(view, view.bounds(), surface(surface)::swap);
    renderer.flush();
    resumePrimitive();
  }

  @Override
  public void execute(Call call) {
    try {
      dispatcher.execute(context(), call);
    } catch (OutOfMemoryError e) {
      throw new TargetException(Failure.Kind.LIMIT, "spec ran out of memory");
    }
  }

  @Override
  public void writeMapped(long address, ByteBuffer data) {
    addresses.write(address, data);
  }

  @Override
  public ByteBuffer readMapped(long address, int length) {
    return addresses.read(address, length);
  }

  @Override
  public List<Image> readSurface(int surface, boolean depthAndStencil) {
    renderer.finish();
    return Snapshots.of(view(surface), depthAndStencil);
  }

  private Framebuffer view(int surface) {
    Framebuffer view = new Framebuffer(0);
    view.drawable = surface(surface);
    return view;
  }

  @Override
  public List<Image> readDrawFramebuffer(boolean depthAndStencil) {
    renderer.finish();
    return Snapshots.of(context().drawFramebuffer, depthAndStencil);
  }

  private GlContext context() {
    if (current == null) {
      throw new TargetException(Failure.Kind.BAD_TRACE, "no context is current");
    }
    return current;
  }

  private Drawable surface(int id) {
    Drawable drawable = surfaces.get(id);
    if (drawable == null) {
      throw new TargetException(Failure.Kind.BAD_TRACE, "there is no surface " + id);
    }
    return drawable;
  }

  @Override
  public void close() {
    try {
      renderer.finish();
    } finally {
      renderer.close();
    }
  }
}
