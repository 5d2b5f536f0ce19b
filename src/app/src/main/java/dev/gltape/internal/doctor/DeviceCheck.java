package dev.gltape.internal.doctor;

import com.google.protobuf.ByteString;
import dev.gltape.internal.player.Observations;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.schema.Device;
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
  private static final String TRIAL =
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

  public DeviceCheck(Targets targets) {
    this.targets = targets;
  }

  public void tryAll(Consumer<Checkup> results) {
    for (String name : List.of("spec", "gpu", "gpu:llvmpipe", "gpu:softpipe", "gpu:zink")) {
      results.accept(tryDevice(name));
    }
    for (int index = 0; index < MAX_EGL_DEVICES; index++) {
      Checkup device = tryDevice("gpu:" + index);
      // EGL numbers its devices from 0; these two answers mean that it has no more.
      if (device.detail().contains("no GPU device") || device.detail().contains("no GL driver")) {
        break;
      }
      results.accept(device);
    }
    results.accept(tryDevice("gpu:glfw"));
  }

  private Checkup tryDevice(String name) {
    List<String> working = new ArrayList<>();
    String device = "";
    String problem = "it gives back the wrong pixels";
    try (Target target = targets.open(name)) {
      for (String profile : PROFILES) {
        Plan plan = Plan.newBuilder().setResults(true).build();
        for (Observation seen :
            Observations.all(target, Traces.text(TRIAL.formatted(profile)), plan)) {
          if (seen.hasDevice() && device.isEmpty()) {
            device = describe(seen.getDevice());
          } else if (seen.hasFailure()) {
            problem = Observations.describeFailure(seen);
          } else if (seen.getResult().getOutputsList().stream()
              .anyMatch(output -> output.getData().equals(MAGENTA))) {
            working.add(profile);
          }
        }
      }
    }
    return working.isEmpty()
        ? new Checkup(name, problem, REMEDIES.getOrDefault(name, EGL_DEVICE_REMEDY))
        : Checkup.working(name, device + "; contexts: " + String.join(", ", working));
  }

  private static String describe(Device device) {
    return device.getRenderer() + ", OpenGL " + device.getVersion();
  }
}
