package dev.gltape.internal.trace.apitrace;

import dev.gltape.internal.schema.Context;
import dev.gltape.internal.schema.Profile;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** What GLX, EGL, WGL and CGL calls mean for contexts, surfaces and frames. */
final class WindowSystems {
  private static final List<String> PREFIXES = List.of("glX", "egl", "wgl", "CGL");

  /** Calls that put pixels or lists into the GL from a source that the file does not hold. */
  private static final Set<String> LOSSY =
      Set.of(
          "glXBindTexImageEXT",
          "glXCopyContext",
          "glXUseXFont",
          "eglBindTexImage",
          "wglBindTexImageARB",
          "wglCopyContext",
          "wglUseFontBitmapsA",
          "wglUseFontBitmapsW",
          "wglUseFontOutlinesA",
          "wglUseFontOutlinesW",
          "CGLCopyContext",
          "CGLTexImageIOSurface2D",
          "CGLTexImagePBuffer");

  // ARB_create_context has the same numbers in GLX and WGL.
  private static final int CONTEXT_MAJOR_VERSION_ARB = 0x2091;
  private static final int CONTEXT_MINOR_VERSION_ARB = 0x2092;
  private static final int CONTEXT_FLAGS_ARB = 0x2094;
  private static final int CONTEXT_PROFILE_MASK_ARB = 0x9126;
  private static final int DEBUG_BIT = 1;
  private static final int FORWARD_COMPATIBLE_BIT = 2;
  private static final int CORE_PROFILE_BIT = 1;
  private static final int ES_PROFILE_BIT = 4;
  private static final int GLX_SAMPLES = 100_001;
  private static final int GLX_PBUFFER_HEIGHT = 0x8040;
  private static final int GLX_PBUFFER_WIDTH = 0x8041;
  private static final int EGL_SAMPLES = 0x3031;
  private static final int EGL_HEIGHT = 0x3056;
  private static final int EGL_WIDTH = 0x3057;
  private static final int EGL_CONTEXT_MAJOR_VERSION = 0x3098;
  private static final int EGL_OPENGL_API = 0x30A2;
  private static final int EGL_CONTEXT_MINOR_VERSION = 0x30FB;
  private static final int EGL_CONTEXT_FLAGS_KHR = 0x30FC;
  private static final int EGL_CONTEXT_OPENGL_PROFILE_MASK = 0x30FD;
  private static final int EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE = 0x31B1;
  private static final int WGL_SAMPLES_ARB = 0x2042;
  private static final int CGL_PFA_SAMPLES = 56;
  private static final int CGL_PFA_OPENGL_PROFILE = 99;
  private static final int CGL_VERSION_LEGACY = 0x1000;

  private final Windows windows;
  private final Consumer<String> warnings;
  private final Set<String> warned = new HashSet<>();
  private final Set<Integer> threadsOnDesktopGl = new HashSet<>();

  /** By configuration, visual, pixel format or device context. */
  private final Map<Long, Long> samples = new HashMap<>();

  private final Map<Long, Long> cglVersions = new HashMap<>();

  WindowSystems(Windows windows, Consumer<String> warnings) {
    this.windows = windows;
    this.warnings = warnings;
  }

  static boolean owns(String function) {
    return function.length() > 3 && PREFIXES.contains(function.substring(0, 3));
  }

  /** Calls that are not named here only ask questions or tune presentation. */
  void apply(Invocation call) {
    if (LOSSY.contains(call.function) && warned.add(call.function)) {
      warnings.accept("the apitrace file does not hold what " + call.function + " gave the GL");
    }
    switch (call.function.charAt(0)) {
      case 'g' -> applyGlx(call);
      case 'e' -> applyEgl(call);
      case 'w' -> applyWgl(call);
      default -> applyCgl(call);
    }
  }

  private void applyGlx(Invocation call) {
    switch (call.function) {
      case "glXChooseVisual" ->
          setSamples(call.result(), call.attributeAmongFlags(2, GLX_SAMPLES, 0));
      case "glXChooseFBConfig" -> setSamples(call.result(), call.attribute(2, GLX_SAMPLES, 0));
      case "glXGetConfig", "glXGetFBConfigAttrib" -> readSamples(call, GLX_SAMPLES);
      case "glXCreateContext" -> create(call, legacy(), 1, 2);
      case "glXCreateNewContext", "glXCreateContextWithConfigSGIX" -> create(call, legacy(), 1, 3);
      case "glXCreateContextAttribsARB" -> create(call, describeArb(call, 4), 1, 2);
      case "glXDestroyContext" -> windows.destroyContext(call.number(1));
      case "glXCreatePbuffer" -> createPbuffer(call, GLX_PBUFFER_WIDTH, GLX_PBUFFER_HEIGHT);
      case "glXDestroyPbuffer", "glXDestroyWindow" -> windows.destroySurface(call.number(1));
      case "glXMakeCurrent" -> makeCurrent(call, 2, 1, 1);
      case "glXMakeContextCurrent", "glXMakeCurrentReadSGI" -> makeCurrent(call, 3, 1, 2);
      case "glXSwapBuffers", "glXSwapBuffersMscOML", "glXCopySubBufferMESA" ->
          windows.swap(call.number(1));
      default -> {}
    }
  }

  private void applyEgl(Invocation call) {
    switch (call.function) {
      case "eglChooseConfig" -> setSamples(call.argument(2), call.attribute(1, EGL_SAMPLES, 0));
      case "eglGetConfigAttrib" -> readSamples(call, EGL_SAMPLES);
      case "eglBindAPI" -> {
        threadsOnDesktopGl.remove(call.thread);
        if (call.number(0) == EGL_OPENGL_API) {
          threadsOnDesktopGl.add(call.thread);
        }
      }
      case "eglCreateContext" -> create(call, describeEgl(call), 1, 2);
      case "eglDestroyContext" -> windows.destroyContext(call.number(1));
      case "eglCreatePbufferSurface" -> createPbuffer(call, EGL_WIDTH, EGL_HEIGHT);
      case "eglDestroySurface" -> windows.destroySurface(call.number(1));
      case "eglMakeCurrent" -> makeCurrent(call, 3, 1, 2);
      case "eglReleaseThread" -> windows.makeCurrent(0, 0, 0);
      case "eglSwapBuffers", "eglSwapBuffersWithDamageEXT", "eglSwapBuffersWithDamageKHR" ->
          windows.swap(call.number(1));
      default -> {}
    }
  }

  private void applyWgl(Invocation call) {
    switch (call.function) {
      case "wglChoosePixelFormatARB", "wglChoosePixelFormatEXT" ->
          setSamples(call.argument(4), call.attribute(1, WGL_SAMPLES_ARB, 0));
      case "wglSetPixelFormat" ->
          samples.put(call.number(0), samples.getOrDefault(call.number(1), 0L));
      case "wglCreateContext", "wglCreateLayerContext" ->
          windows.createContext(call.result().number(), legacy(), 0, samplesOf(call.number(0)));
      case "wglCreateContextAttribsARB" -> create(call, describeArb(call, 2), 0, 1);
      case "wglShareLists" -> windows.share(call.number(0), call.number(1));
      case "wglDeleteContext" -> windows.destroyContext(call.number(0));
      case "wglCreatePbufferARB" ->
          windows.createPbuffer(call.result().number(), call.number(2), call.number(3));
      case "wglGetPbufferDCARB" -> windows.alias(call.number(0), call.result().number());
      case "wglDestroyPbufferARB" -> windows.destroySurface(call.number(0));
      case "wglMakeCurrent" -> makeCurrent(call, 1, 0, 0);
      case "wglMakeContextCurrentARB", "wglMakeContextCurrentEXT" -> makeCurrent(call, 2, 0, 1);
      case "wglSwapBuffers", "wglSwapLayerBuffers", "wglSwapBuffersMscOML" ->
          windows.swap(call.number(0));
      default -> {}
    }
  }

  /** CGL has no surface handles: each context has one drawable, known here by the context's. */
  private void applyCgl(Invocation call) {
    long first = call.number(0);
    switch (call.function) {
      case "CGLChoosePixelFormat" -> {
        setSamples(call.argument(1), call.attributeAmongFlags(0, CGL_PFA_SAMPLES, 0));
        cglVersions.put(call.number(1), call.attributeAmongFlags(0, CGL_PFA_OPENGL_PROFILE, 0));
      }
      case "CGLCreateContext" ->
          windows.createContext(
              call.number(2), describeCgl(first), call.number(1), samplesOf(first));
      case "CGLDestroyContext" -> {
        windows.destroyContext(first);
        windows.destroySurface(first);
      }
      case "CGLSetCurrentContext" -> windows.makeCurrent(first, first, first);
      case "CGLFlushDrawable" -> windows.swap(first);
      default -> {}
    }
  }

  private void create(Invocation call, Context.Builder description, int config, int share) {
    windows.createContext(
        call.result().number(), description, call.number(share), samplesOf(call.number(config)));
  }

  private void createPbuffer(Invocation call, int widthKey, int heightKey) {
    windows.createPbuffer(
        call.result().number(), call.attribute(2, widthKey, 0), call.attribute(2, heightKey, 0));
  }

  private void makeCurrent(Invocation call, int context, int draw, int read) {
    if (call.result().number() != 0) {
      windows.makeCurrent(call.number(context), call.number(draw), call.number(read));
    }
  }

  private void setSamples(Value configs, long count) {
    configs.elements().forEach(config -> samples.put(config.number(), count));
  }

  private void readSamples(Invocation call, int key) {
    if (call.number(2) == key) {
      samples.put(call.number(1), call.number(3));
    }
  }

  private int samplesOf(long config) {
    return samples.getOrDefault(config, 0L).intValue();
  }

  private static Context.Builder legacy() {
    return Context.newBuilder().setMajor(1);
  }

  private static Context.Builder describeArb(Invocation call, int list) {
    return describe(
        call.attribute(list, CONTEXT_MAJOR_VERSION_ARB, 1),
        call.attribute(list, CONTEXT_MINOR_VERSION_ARB, 0),
        call.attribute(list, CONTEXT_PROFILE_MASK_ARB, CORE_PROFILE_BIT),
        call.attribute(list, CONTEXT_FLAGS_ARB, 0));
  }

  private Context.Builder describeEgl(Invocation call) {
    boolean forward = call.attribute(3, EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE, 0) != 0;
    return describe(
        call.attribute(3, EGL_CONTEXT_MAJOR_VERSION, 1),
        call.attribute(3, EGL_CONTEXT_MINOR_VERSION, 0),
        threadsOnDesktopGl.contains(call.thread)
            ? call.attribute(3, EGL_CONTEXT_OPENGL_PROFILE_MASK, CORE_PROFILE_BIT)
            : ES_PROFILE_BIT,
        call.attribute(3, EGL_CONTEXT_FLAGS_KHR, 0) | (forward ? FORWARD_COMPATIBLE_BIT : 0));
  }

  /** A CGL version is its major and minor number in the top two hexadecimal digits. */
  private Context.Builder describeCgl(long pixelFormat) {
    long version = cglVersions.getOrDefault(pixelFormat, 0L);
    return version <= CGL_VERSION_LEGACY
        ? legacy()
        : describe(version >> 12, version >> 8 & 0xf, CORE_PROFILE_BIT, FORWARD_COMPATIBLE_BIT);
  }

  private static Context.Builder describe(long major, long minor, long profileMask, long flags) {
    // Profiles begin with 3.2; before that the mask means nothing on the desktop.
    boolean core = (profileMask & CORE_PROFILE_BIT) != 0 && 10 * major + minor >= 32;
    boolean es = (profileMask & ES_PROFILE_BIT) != 0;
    return Context.newBuilder()
        .setMajor((int) major)
        .setMinor((int) minor)
        .setProfile(es ? Profile.ES : core ? Profile.CORE : Profile.COMPAT)
        .setDebug((flags & DEBUG_BIT) != 0)
        .setForwardCompatible((flags & FORWARD_COMPATIBLE_BIT) != 0);
  }
}
