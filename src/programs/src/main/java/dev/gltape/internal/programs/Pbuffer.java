package dev.gltape.internal.programs;

import static org.lwjgl.egl.EGL10.EGL_ALPHA_SIZE;
import static org.lwjgl.egl.EGL10.EGL_DEPTH_SIZE;
import static org.lwjgl.egl.EGL10.EGL_HEIGHT;
import static org.lwjgl.egl.EGL10.EGL_NONE;
import static org.lwjgl.egl.EGL10.EGL_PBUFFER_BIT;
import static org.lwjgl.egl.EGL10.EGL_RED_SIZE;
import static org.lwjgl.egl.EGL10.EGL_STENCIL_SIZE;
import static org.lwjgl.egl.EGL10.EGL_SURFACE_TYPE;
import static org.lwjgl.egl.EGL10.EGL_WIDTH;
import static org.lwjgl.egl.EGL10.eglChooseConfig;
import static org.lwjgl.egl.EGL10.eglCreateContext;
import static org.lwjgl.egl.EGL10.eglCreatePbufferSurface;
import static org.lwjgl.egl.EGL10.eglDestroyContext;
import static org.lwjgl.egl.EGL10.eglDestroySurface;
import static org.lwjgl.egl.EGL10.eglGetError;
import static org.lwjgl.egl.EGL10.eglInitialize;
import static org.lwjgl.egl.EGL10.eglMakeCurrent;
import static org.lwjgl.egl.EGL10.eglSwapBuffers;
import static org.lwjgl.egl.EGL12.EGL_OPENGL_ES_API;
import static org.lwjgl.egl.EGL12.EGL_RENDERABLE_TYPE;
import static org.lwjgl.egl.EGL12.eglBindAPI;
import static org.lwjgl.egl.EGL13.EGL_CONTEXT_CLIENT_VERSION;
import static org.lwjgl.egl.EGL14.EGL_OPENGL_API;
import static org.lwjgl.egl.EGL14.EGL_OPENGL_BIT;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lwjgl.BufferUtils;
import org.lwjgl.PointerBuffer;
import org.lwjgl.egl.EGL;
import org.lwjgl.opengl.GL;
import org.lwjgl.opengles.GLES;
import org.lwjgl.system.Configuration;
import org.lwjgl.system.FunctionProvider;
import org.lwjgl.system.JNI;

/** A context with a square off-screen surface, which needs no display. */
public final class Pbuffer implements AutoCloseable {
  private static final int PLATFORM_SURFACELESS_MESA = 0x31DD;
  private static final long DISPLAY = openDisplay();

  private final boolean isEs;
  private final long surface;
  private final long context;

  private Pbuffer(boolean isEs, int size, @Nullable Pbuffer share) {
    this.isEs = isEs;
    PointerBuffer config = BufferUtils.createPointerBuffer(1);
    int[] wanted = {
      EGL_SURFACE_TYPE,
      EGL_PBUFFER_BIT,
      EGL_RENDERABLE_TYPE,
      EGL_OPENGL_BIT,
      EGL_RED_SIZE,
      8,
      EGL_ALPHA_SIZE,
      8,
      EGL_DEPTH_SIZE,
      24,
      EGL_STENCIL_SIZE,
      8,
      EGL_NONE
    };
    check(eglChooseConfig(DISPLAY, wanted, config, new int[1]));
    check(eglBindAPI(isEs ? EGL_OPENGL_ES_API : EGL_OPENGL_API));
    int[] shape = {EGL_WIDTH, size, EGL_HEIGHT, size, EGL_NONE};
    int[] version = {EGL_CONTEXT_CLIENT_VERSION, isEs ? 3 : 2, EGL_NONE};
    surface = eglCreatePbufferSurface(DISPLAY, config.get(0), shape);
    context = eglCreateContext(DISPLAY, config.get(0), share == null ? 0 : share.context, version);
    check(surface != 0 && context != 0);
  }

  /** A compatibility context, made current. */
  public static Pbuffer desktop(int size, @Nullable Pbuffer share) {
    return new Pbuffer(false, size, share).makeCurrent();
  }

  /** An ES 3 context, made current. */
  public static Pbuffer es(int size) {
    return new Pbuffer(true, size, null).makeCurrent();
  }

  private static long openDisplay() {
    Configuration.OPENGL_EXPLICIT_INIT.set(true);
    Configuration.OPENGLES_EXPLICIT_INIT.set(true);
    long getPlatformDisplay = functions().getFunctionAddress("eglGetPlatformDisplayEXT");
    long display = JNI.callPPP(PLATFORM_SURFACELESS_MESA, 0L, 0L, getPlatformDisplay);
    check(eglInitialize(display, new int[1], new int[1]));
    return display;
  }

  private static FunctionProvider functions() {
    return Objects.requireNonNull(EGL.getFunctionProvider());
  }

  public Pbuffer makeCurrent() {
    check(eglMakeCurrent(DISPLAY, surface, surface, context));
    if (isEs) {
      if (GLES.getFunctionProvider() == null) {
        GLES.create(functions());
      }
      GLES.createCapabilities();
    } else {
      if (GL.getFunctionProvider() == null) {
        GL.create(functions());
      }
      GL.createCapabilities();
    }
    return this;
  }

  public void swap() {
    check(eglSwapBuffers(DISPLAY, surface));
  }

  @Override
  public void close() {
    check(eglMakeCurrent(DISPLAY, 0, 0, 0));
    check(eglDestroyContext(DISPLAY, context));
    check(eglDestroySurface(DISPLAY, surface));
  }

  private static void check(boolean succeeded) {
    if (!succeeded) {
      throw new IllegalStateException("EGL error 0x" + Integer.toHexString(eglGetError()));
    }
  }
}
