package dev.gltape.internal.gpu;

import static org.lwjgl.egl.EGL10.EGL_EXTENSIONS;
import static org.lwjgl.egl.EGL10.EGL_HEIGHT;
import static org.lwjgl.egl.EGL10.EGL_NONE;
import static org.lwjgl.egl.EGL10.EGL_NO_CONTEXT;
import static org.lwjgl.egl.EGL10.EGL_NO_SURFACE;
import static org.lwjgl.egl.EGL10.EGL_WIDTH;
import static org.lwjgl.egl.EGL10.eglCreatePbufferSurface;
import static org.lwjgl.egl.EGL10.eglDestroyContext;
import static org.lwjgl.egl.EGL10.eglDestroySurface;
import static org.lwjgl.egl.EGL10.eglGetError;
import static org.lwjgl.egl.EGL10.eglGetProcAddress;
import static org.lwjgl.egl.EGL10.eglMakeCurrent;
import static org.lwjgl.egl.EGL10.eglQueryString;
import static org.lwjgl.egl.EGL12.EGL_OPENGL_ES_API;
import static org.lwjgl.egl.EGL14.EGL_OPENGL_API;

import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.schema.Context;
import dev.gltape.internal.schema.MakeCurrent;
import dev.gltape.internal.schema.Profile;
import dev.gltape.internal.schema.Surface;
import dev.gltape.internal.trace.Events;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.lwjgl.egl.EGL;
import org.lwjgl.egl.EGL15;
import org.lwjgl.egl.KHRCreateContext;
import org.lwjgl.system.JNI;

/** Contexts and pbuffers on an EGL display, which needs no window server. */
final class EglPbuffers implements WindowSystem {
  private static final int ROBUST_ACCESS_EXT = 0x30BF;

  private record EglContext(long handle, int api) {}

  private final long display;
  private final String extensions;
  private final long bindApi = EGL.getFunctionProvider().getFunctionAddress("eglBindAPI");
  private final Map<Integer, EglContext> contexts = new HashMap<>();
  private final Map<Integer, Long> surfaces = new HashMap<>();

  EglPbuffers(long display) {
    this.display = display;
    this.extensions = String.valueOf(eglQueryString(display, EGL_EXTENSIONS));
  }

  @Override
  public long function(String name) {
    return eglGetProcAddress(name);
  }

  @Override
  public void defineSurface(Surface surface, Runnable fill) {
    int[] attributes = {
      EGL_WIDTH,
      surface.getWidth(),
      EGL_HEIGHT,
      surface.getHeight(),
      surface.getSrgb() ? EGL15.EGL_GL_COLORSPACE : EGL_NONE,
      EGL15.EGL_GL_COLORSPACE_SRGB,
      EGL_NONE
    };
    long config = EglConfigs.nearest(display, surface);
    long pbuffer = eglCreatePbufferSurface(display, config, attributes);
    if (pbuffer == EGL_NO_SURFACE) {
      String size = surface.getWidth() + "x" + surface.getHeight();
      throw TargetException.unavailable(
          "the driver cannot create a "
              + size
              + (surface.getSrgb() ? " sRGB" : "")
              + " pbuffer ("
              + error()
              + ")");
    }
    Long old = surfaces.put(surface.getId(), pbuffer);
    bind(inspector(), pbuffer, old != null ? old : pbuffer);
    fill.run();
    if (old != null) {
      eglDestroySurface(display, old);
    }
  }

  @Override
  public void destroySurface(int id) {
    eglDestroySurface(display, surface(id));
    surfaces.remove(id);
  }

  @Override
  public void createContext(Context context) {
    int api = context.getProfile() == Profile.ES ? EGL_OPENGL_ES_API : EGL_OPENGL_API;
    long share = context.getShare() == 0 ? EGL_NO_CONTEXT : context(context.getShare()).handle();
    long config =
        extensions.contains("EGL_KHR_no_config_context")
            ? 0
            : EglConfigs.nearest(display, Events.defaultSurface(1, 1, 1).build());
    // LWJGL's own wrapper refuses a context without a config.
    long create = EGL.getCapabilities().eglCreateContext;
    long handle =
        JNI.callI(api, bindApi) == 0
            ? EGL_NO_CONTEXT
            : JNI.callPPPPP(display, config, share, attributes(context), create);
    if (handle == EGL_NO_CONTEXT) {
      throw WindowSystem.cannotCreate(context, error());
    }
    contexts.put(context.getId(), new EglContext(handle, api));
  }

  private int[] attributes(Context context) {
    boolean isEs = context.getProfile() == Profile.ES;
    boolean robust =
        context.getRobust() && extensions.contains("EGL_EXT_create_context_robustness");
    int flags = context.getDebug() ? KHRCreateContext.EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR : 0;
    if (!isEs && context.getForwardCompatible()) {
      flags |= KHRCreateContext.EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT_KHR;
    }
    int lastKey = robust ? ROBUST_ACCESS_EXT : EGL_NONE;
    int lastValue = 1;
    if (!isEs) {
      flags |= robust ? KHRCreateContext.EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR : 0;
      lastKey = EGL15.EGL_CONTEXT_OPENGL_PROFILE_MASK;
      lastValue =
          context.getProfile() == Profile.CORE
              ? EGL15.EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT
              : EGL15.EGL_CONTEXT_OPENGL_COMPATIBILITY_PROFILE_BIT;
    }
    return new int[] {
      EGL15.EGL_CONTEXT_MAJOR_VERSION,
      Math.max(context.getMajor(), 1),
      EGL15.EGL_CONTEXT_MINOR_VERSION,
      context.getMinor(),
      KHRCreateContext.EGL_CONTEXT_FLAGS_KHR,
      flags,
      lastKey,
      lastValue,
      EGL_NONE
    };
  }

  @Override
  public void destroyContext(int id) {
    eglDestroyContext(display, context(id).handle());
    contexts.remove(id);
  }

  @Override
  public void makeCurrent(MakeCurrent binding) {
    if (binding.getContext() == 0) {
      eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
      return;
    }
    int draw = binding.getDraw() != 0 ? binding.getDraw() : binding.getRead();
    int read = binding.getRead() != 0 ? binding.getRead() : draw;
    bind(context(binding.getContext()), surface(draw), surface(read));
  }

  @Override
  public boolean hasInspector() {
    return true;
  }

  @Override
  public int visit(int surface) {
    bind(inspector(), surface(surface), surface(surface));
    return INSPECTOR;
  }

  @Override
  public void close() {
    makeCurrent(MakeCurrent.getDefaultInstance());
    for (EglContext context : contexts.values()) {
      eglDestroyContext(display, context.handle());
    }
    for (long surface : surfaces.values()) {
      eglDestroySurface(display, surface);
    }
  }

  /** Desktop GL where there is any, since ES cannot read depth or stencil. */
  private EglContext inspector() {
    if (!contexts.containsKey(INSPECTOR)) {
      Context.Builder inspector = Context.newBuilder().setId(INSPECTOR).setMajor(2);
      boolean hasDesktopGl = JNI.callI(EGL_OPENGL_API, bindApi) != 0;
      createContext(inspector.setProfile(hasDesktopGl ? Profile.COMPAT : Profile.ES).build());
    }
    return context(INSPECTOR);
  }

  private void bind(EglContext context, long draw, long read) {
    JNI.callI(context.api(), bindApi);
    if (!eglMakeCurrent(display, draw, read, context.handle())) {
      throw TargetException.unavailable(
          "the driver cannot make a context current (" + error() + ")");
    }
  }

  private EglContext context(int id) {
    return Objects.requireNonNull(contexts.get(id));
  }

  private long surface(int id) {
    return surfaces.getOrDefault(id, EGL_NO_SURFACE);
  }

  private static String error() {
    return "EGL error 0x" + Integer.toHexString(eglGetError());
  }
}
