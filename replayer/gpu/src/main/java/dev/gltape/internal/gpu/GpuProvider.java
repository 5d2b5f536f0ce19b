package dev.gltape.internal.gpu;

import dev.gltape.internal.player.Backend;
import dev.gltape.internal.player.BackendProvider;
import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.schema.BackendChoice;
import java.util.List;
import java.util.Map;

/** The targets {@code gpu} and {@code gpu:DEVICE}. Naming one loads no native code. */
public final class GpuProvider implements BackendProvider {
  public static final String SCHEME = "gpu";

  /** Mesa's drivers that need no GPU. The environment picks one, once for each process. */
  public static final List<String> MESA_DRIVERS = List.of("llvmpipe", "softpipe", "zink");

  /** The device that stands for hidden windows on the desktop's default GPU. */
  static final String GLFW = "glfw";

  @Override
  public String scheme() {
    return SCHEME;
  }

  @Override
  public BackendChoice choose(String device) {
    return BackendChoice.newBuilder().setScheme(SCHEME).setDevice(device).build();
  }

  /** A device's name is only ever compared with what EGL lists. */
  @Override
  public boolean isBuiltIn(String device) {
    return device.matches("[\\w .:/-]{0,100}");
  }

  @Override
  public boolean needsWorker() {
    return true;
  }

  /**
   * The time goes to the driver, which the optimizing compiler would only compete with. So it is
   * left the few methods that run millions of times, with little inlining.
   */
  @Override
  public List<String> jvmOptions() {
    return List.of(
        "-XX:+IgnoreUnrecognizedVMOptions",
        "-XX:FreqInlineSize=60",
        "-XX:InlineSmallCode=600",
        "-XX:Tier3InvocationThreshold=1500",
        "-XX:Tier3MinInvocationThreshold=750",
        "-XX:Tier3CompileThreshold=12000",
        "-XX:Tier3BackEdgeThreshold=30000",
        "-XX:Tier4InvocationThreshold=200000",
        "-XX:Tier4MinInvocationThreshold=50000",
        "-XX:Tier4CompileThreshold=400000",
        "-XX:Tier4BackEdgeThreshold=400000");
  }

  @Override
  public Map<String, String> environment(BackendChoice choice) {
    // With glthread on, a call would run, and crash, some time after it was made.
    return MESA_DRIVERS.contains(choice.getDevice())
        ? Map.of(
            "mesa_glthread", "false",
            "GALLIUM_DRIVER", choice.getDevice(),
            "LIBGL_ALWAYS_SOFTWARE", "1")
        : Map.of("mesa_glthread", "false");
  }

  @Override
  public Backend open(BackendChoice choice) {
    String device = choice.getDevice();
    try {
      return new GpuBackend(windowSystem(device), MESA_DRIVERS.contains(device) ? device : "");
    } catch (LinkageError e) {
      throw TargetException.noDevice("no GL driver: cannot load LWJGL's native code: " + e);
    }
  }

  @Override
  public void warmUp(String device) {
    try {
      if (!device.equals(GLFW)) {
        EglDisplays.open(device);
      }
    } catch (TargetException | LinkageError e) {
      // Opening the back end tries again, and says what is wrong.
    }
  }

  private static WindowSystem windowSystem(String device) {
    if (device.equals(GLFW)) {
      return new GlfwWindows();
    }
    try {
      return new EglPbuffers(EglDisplays.open(device));
    } catch (TargetException noEgl) {
      if (!device.isEmpty()) {
        throw noEgl;
      }
      try {
        return new GlfwWindows();
      } catch (TargetException noGlfw) {
        throw TargetException.noDevice(
            noEgl.getMessage() + ", and " + noGlfw.getMessage() + "; see 'gltape doctor'");
      }
    }
  }
}
