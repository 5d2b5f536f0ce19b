package dev.gltape.internal.doctor;

import com.google.protobuf.ByteString;
import dev.gltape.internal.player.Observations;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.schema.Device;
import dev.gltape.internal.schema.Failure;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.target.Targets;
import dev.gltape.internal.trace.format.Traces;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Clears a pixel on each device and reads it back, in each kind of context. */
public final class DeviceCheck {
  private static final String TRACE =
      """
      @context size=1x1 profile=%s
      glClearColor(1, 0, 1, 1)
      glClear(GL_COLOR_BUFFER_BIT)
      glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, {0, 0, 0, 0})
      """;
  private static final ByteString MAGENTA = ByteString.fromHex("ff00ffff");
  private static final List<String> PROFILES = List.of("compat", "core", "es");
  private static final int MAX_EGL_DEVICES = 16;

  private static final String INSTALL_MESA =
      "install Mesa (Debian: apt install libegl1 libegl-mesa0 libgl1-mesa-dri)";
  private static final Map<String, String> REMEDIES =
      Map.of(
          "spec",
          "spec needs no driver, so the installation is damaged; install gltape again",
          "gpu",
          "install your GPU's EGL driver, or " + INSTALL_MESA + "; --on spec needs neither",
          "gpu:llvmpipe",
          INSTALL_MESA,
          "gpu:softpipe",
          INSTALL_MESA,
          "gpu:zink",
          INSTALL_MESA + " and a Vulkan driver (apt install mesa-vulkan-drivers)",
          "gpu:glfw",
          "needed only where gpu does not work; it needs a display, as xvfb-run gives");
  private static final String EGL_DEVICE_REMEDY =
      "check its driver, and that you may open /dev/dri (Debian: the group render)";

  private final Targets targets;

  private record Trial(Checkup checkup, boolean exists) {}

  public DeviceCheck(Targets targets) {
    this.targets = targets;
  }

  public void tryAll(Consumer<Checkup> results) {
    for (String name : List.of("spec", "gpu", "gpu:llvmpipe", "gpu:softpipe", "gpu:zink")) {
      results.accept(tryDevice(name).checkup());
    }
    // EGL numbers its devices from 0.
    for (int index = 0; index < MAX_EGL_DEVICES; index++) {
      Trial trial = tryDevice("gpu:" + index);
      if (!trial.exists()) {
        break;
      }
      results.accept(trial.checkup());
    }
    results.accept(tryDevice("gpu:glfw").checkup());
  }

  private Trial tryDevice(String name) {
    List<String> working = new ArrayList<>();
    String device = "";
    String problem = "it gives back the wrong pixels";
    Plan plan = Plan.newBuilder().setResults(true).build();
    try (Target target = targets.open(name)) {
      for (String profile : PROFILES) {
        for (Observation seen :
            Observations.all(target, Traces.text(TRACE.formatted(profile)), plan)) {
          if (seen.hasDevice() && device.isEmpty()) {
            device = describe(seen.getDevice());
          } else if (seen.hasFailure()) {
            problem = Observations.describeFailure(seen);
            if (seen.getFailure().getKind() == Failure.Kind.NO_DEVICE) {
              return new Trial(failing(name, problem), false);
            }
          } else if (seen.getResult().getOutputsList().stream()
              .anyMatch(output -> output.getData().equals(MAGENTA))) {
            working.add(profile);
          }
        }
      }
    }
    String found = device + "; contexts: " + String.join(", ", working);
    return new Trial(
        working.isEmpty() ? failing(name, problem) : Checkup.working(name, found), true);
  }

  private static Checkup failing(String name, String problem) {
    return new Checkup(name, problem, REMEDIES.getOrDefault(name, EGL_DEVICE_REMEDY));
  }

  private static String describe(Device device) {
    return device.getRenderer() + ", OpenGL " + device.getVersion();
  }
}
