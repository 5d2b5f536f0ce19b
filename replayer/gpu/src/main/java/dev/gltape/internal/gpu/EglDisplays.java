package dev.gltape.internal.gpu;

import static org.lwjgl.egl.EGL10.EGL_EXTENSIONS;
import static org.lwjgl.egl.EGL10.EGL_NO_DISPLAY;
import static org.lwjgl.egl.EGL10.eglGetDisplay;
import static org.lwjgl.egl.EGL10.eglInitialize;
import static org.lwjgl.egl.EGL10.eglQueryString;
import static org.lwjgl.egl.EXTDeviceEnumeration.eglQueryDevicesEXT;
import static org.lwjgl.egl.EXTDeviceQuery.eglQueryDeviceStringEXT;

import dev.gltape.internal.player.TargetException;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.lwjgl.PointerBuffer;
import org.lwjgl.egl.EGL;
import org.lwjgl.system.Configuration;
import org.lwjgl.system.JNI;
import org.lwjgl.system.Library;
import org.lwjgl.system.MemoryStack;

/** Finds the EGL display of a device. A display stays initialized, for a worker's next replay. */
final class EglDisplays {
  private static final int PLATFORM_DEVICE = 0x313F;
  private static final int PLATFORM_SURFACELESS = 0x31DD;
  private static final int MAX_DEVICES = 64;

  /** The device strings for the vendor, the renderer, and the DRM primary and render nodes. */
  private static final List<Integer> DEVICE_NAMES = List.of(0x3053, 0x335F, 0x3233, 0x3377);

  private static final Map<String, Long> OPEN = new HashMap<>();

  private static boolean isLoaded;

  private record EglDevice(long handle, boolean isSoftware, String description) {}

  private EglDisplays() {}

  static synchronized long open(String device) {
    Long display = OPEN.get(device);
    if (display == null) {
      loadLibrary();
      display = find(device);
      OPEN.put(device, display);
    }
    return display;
  }

  private static void loadLibrary() {
    Configuration.EGL_EXPLICIT_INIT.set(true);
    // LWJGL has compared the library with its jar already; the hash would only delay the start.
    Configuration.DISABLE_HASH_CHECKS.set(true);
    try {
      if (!isLoaded) {
        NativeCode.load(Library::initialize);
        EGL.create();
        isLoaded = true;
      }
    } catch (UnsatisfiedLinkError | IllegalStateException e) {
      throw TargetException.noDevice("no GL driver: the EGL library cannot be loaded");
    }
  }

  private static long find(String name) {
    boolean isMesaDriver = GpuProvider.MESA_DRIVERS.contains(name);
    if (!name.isEmpty() && !isMesaDriver) {
      return named(name);
    }
    if (!isMesaDriver && System.getenv("LIBGL_ALWAYS_SOFTWARE") == null) {
      for (EglDevice device : devices()) {
        long display = device.isSoftware() ? 0 : initialized(PLATFORM_DEVICE, device.handle());
        if (display != EGL_NO_DISPLAY) {
          return display;
        }
      }
    }
    long display =
        hasExtension("EGL_MESA_platform_surfaceless") ? initialized(PLATFORM_SURFACELESS, 0) : 0;
    if (display == EGL_NO_DISPLAY && !isMesaDriver) {
      display = initialized(eglGetDisplay(0));
    }
    if (display == EGL_NO_DISPLAY) {
      throw TargetException.noDevice(
          "no GL driver: "
              + (isMesaDriver ? "Mesa's " + name + " does not start" : "EGL has no display"));
    }
    return display;
  }

  /** By its number, or by part of its vendor, renderer or device file. */
  private static long named(String name) {
    List<EglDevice> devices = devices();
    List<String> known = new ArrayList<>();
    for (int index = 0; index < devices.size(); index++) {
      EglDevice device = devices.get(index);
      boolean matches =
          name.chars().allMatch(Character::isDigit)
              ? name.equals(Integer.toString(index))
              : lower(device.description()).contains(lower(name));
      if (matches) {
        long display = initialized(PLATFORM_DEVICE, device.handle());
        if (display == EGL_NO_DISPLAY) {
          throw TargetException.unavailable("EGL cannot initialize the device '" + name + "'");
        }
        return display;
      }
      known.add(index + " (" + device.description() + ")");
    }
    known.addAll(GpuProvider.MESA_DRIVERS);
    known.add(GpuProvider.GLFW);
    throw TargetException.noDevice(
        "there is no GPU device '" + name + "'; the names here are " + String.join(", ", known));
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }

  private static List<EglDevice> devices() {
    List<EglDevice> devices = new ArrayList<>();
    if (!hasExtension("EGL_EXT_device_enumeration") || !hasExtension("EGL_EXT_platform_device")) {
      return devices;
    }
    try (MemoryStack stack = MemoryStack.stackPush()) {
      PointerBuffer handles = stack.callocPointer(MAX_DEVICES);
      IntBuffer count = stack.callocInt(1);
      eglQueryDevicesEXT(handles, count);
      for (int i = 0; i < count.get(0); i++) {
        devices.add(describe(handles.get(i)));
      }
    }
    return devices;
  }

  private static EglDevice describe(long handle) {
    String extensions = String.valueOf(eglQueryDeviceStringEXT(handle, EGL_EXTENSIONS));
    boolean isSoftware = extensions.contains("EGL_MESA_device_software");
    List<String> words = new ArrayList<>(isSoftware ? List.of("software") : List.of());
    for (int which : DEVICE_NAMES) {
      String word = eglQueryDeviceStringEXT(handle, which);
      if (word != null) {
        words.add(word);
      }
    }
    return new EglDevice(handle, isSoftware, String.join(" ", words));
  }

  private static boolean hasExtension(String name) {
    return Objects.requireNonNullElse(eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS), "")
        .contains(name);
  }

  /** LWJGL's own wrapper refuses the null native display that the surfaceless platform takes. */
  private static long initialized(int platform, long nativeDisplay) {
    long function = EGL.getCapabilities().eglGetPlatformDisplayEXT;
    return initialized(JNI.callPPP(platform, nativeDisplay, 0L, function));
  }

  private static long initialized(long display) {
    return display != EGL_NO_DISPLAY && eglInitialize(display, new int[1], new int[1])
        ? display
        : EGL_NO_DISPLAY;
  }
}
