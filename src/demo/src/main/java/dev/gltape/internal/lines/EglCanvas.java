package dev.gltape.internal.lines;

import static org.lwjgl.egl.EGL10.EGL_ALPHA_SIZE;
import static org.lwjgl.egl.EGL10.EGL_BLUE_SIZE;
import static org.lwjgl.egl.EGL10.EGL_GREEN_SIZE;
import static org.lwjgl.egl.EGL10.EGL_HEIGHT;
import static org.lwjgl.egl.EGL10.EGL_NONE;
import static org.lwjgl.egl.EGL10.EGL_PBUFFER_BIT;
import static org.lwjgl.egl.EGL10.EGL_RED_SIZE;
import static org.lwjgl.egl.EGL10.EGL_SURFACE_TYPE;
import static org.lwjgl.egl.EGL10.EGL_WIDTH;
import static org.lwjgl.egl.EGL12.EGL_RENDERABLE_TYPE;
import static org.lwjgl.egl.EGL14.EGL_OPENGL_API;
import static org.lwjgl.egl.EGL14.EGL_OPENGL_BIT;
import static org.lwjgl.system.MemoryUtil.NULL;

import org.lwjgl.BufferUtils;
import org.lwjgl.PointerBuffer;
import org.lwjgl.egl.EGL;
import org.lwjgl.egl.EGL10;
import org.lwjgl.egl.EGL12;
import org.lwjgl.egl.EGL14;
import org.lwjgl.opengl.GL;
import org.lwjgl.system.Configuration;
import org.lwjgl.system.JNI;

/** A pbuffer on EGL, which needs no display. */
final class EglCanvas implements Canvas {
  private static final int EGL_PLATFORM_SURFACELESS_MESA = 0x31DD;

  private final long display = openDisplay();
  private final long surface;

  EglCanvas(int width, int height) {
    int[] wanted = {
      EGL_SURFACE_TYPE,
      EGL_PBUFFER_BIT,
      EGL_RENDERABLE_TYPE,
      EGL_OPENGL_BIT,
      EGL_RED_SIZE,
      8,
      EGL_GREEN_SIZE,
      8,
      EGL_BLUE_SIZE,
      8,
      EGL_ALPHA_SIZE,
      8,
      EGL_NONE
    };
    PointerBuffer config = BufferUtils.createPointerBuffer(1);
    int[] count = {0};
    require(EGL12.eglBindAPI(EGL_OPENGL_API), "desktop OpenGL");
    require(EGL10.eglChooseConfig(display, wanted, config, count) && count[0] > 0, "RGBA8 pbuffer");
    int[] size = {EGL_WIDTH, width, EGL_HEIGHT, height, EGL_NONE};
    surface = EGL10.eglCreatePbufferSurface(display, config.get(0), size);
    long context = EGL10.eglCreateContext(display, config.get(0), NULL, new int[] {EGL_NONE});
    require(context != NULL && EGL10.eglMakeCurrent(display, surface, surface, context), "context");
    Configuration.OPENGL_EXPLICIT_INIT.set(true);
    GL.create(EGL.getFunctionProvider());
  }

  private static long openDisplay() {
    long getPlatformDisplay = EGL10.eglGetProcAddress("eglGetPlatformDisplayEXT");
    long surfaceless =
        getPlatformDisplay == NULL
            ? NULL
            : JNI.callPPP(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL, getPlatformDisplay);
    if (initialize(surfaceless)) {
      return surfaceless;
    }
    long usual = EGL10.eglGetDisplay(EGL14.EGL_DEFAULT_DISPLAY);
    require(initialize(usual), "display");
    return usual;
  }

  private static boolean initialize(long display) {
    return display != NULL && EGL10.eglInitialize(display, new int[1], new int[1]);
  }

  private static void require(boolean available, String what) {
    if (!available) {
      throw new IllegalStateException("EGL has no " + what);
    }
  }

  @Override
  public void swap() {
    EGL10.eglSwapBuffers(display, surface);
  }

  @Override
  public void close() {
    EGL10.eglMakeCurrent(display, NULL, NULL, NULL);
    EGL10.eglTerminate(display);
  }
}
