package dev.gltape.internal.library;

import dev.gltape.internal.player.Observations;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.remote.RemoteTarget;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.trace.format.Traces;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One target of a run, and the device's name if the user gave one. */
record Station(Target target, @Nullable String label) {
  private static final Pattern LABELLED = Pattern.compile("([^=:/]*)=(.*)");

  /** Any device has at least one of these contexts. */
  private static final List<String> PROFILES = List.of("compat", "core", "es");

  /** For an unavailable target, the description says why. */
  record Identity(String key, String description, boolean isAvailable) {}

  /** Reads {@code TARGET} or {@code DEVICE=TARGET}. */
  static Station open(String text, Function<String, Target> opener) {
    Matcher labelled = LABELLED.matcher(text);
    String label = labelled.matches() ? labelled.group(1) : null;
    if (label != null && !label.equals(Device.slug(label))) {
      throw new BadInputException(
          "a device's name has small letters, digits and dashes, like " + Device.slug(label));
    }
    String name = label == null ? text : labelled.group(2);
    if (name.equals("recorded")) {
      throw new BadInputException(
          "recorded is no device; to check against it, put 'expect = recorded' in "
              + Manifest.FILE_NAME);
    }
    return new Station(opener.apply(name), label);
  }

  boolean isRemote() {
    return target instanceof RemoteTarget;
  }

  /** Asks the device its name, which also warms a worker. */
  Identity identify() {
    try {
      if (target instanceof RemoteTarget remote) {
        // A host that does not answer is waited for once, not once for each profile.
        remote.health();
      }
    } catch (TargetException e) {
      return unavailable(String.valueOf(e.getMessage()));
    }
    String reason = "";
    for (String profile : PROFILES) {
      // The device line is for spec:recorded, which takes its limits from each trace.
      String trace = "@context size=1x1 profile=" + profile + "\n@device renderer=\"\"\nglFlush()";
      for (Observation seen :
          Observations.all(target, Traces.text(trace), Plan.getDefaultInstance())) {
        if (seen.hasDevice()) {
          String renderer = seen.getDevice().getRenderer();
          return new Identity(key(renderer), renderer + ", " + seen.getDevice().getVersion(), true);
        }
        if (seen.hasFailure() && reason.isEmpty()) {
          reason = Observations.describeFailure(seen);
        }
      }
    }
    return unavailable(reason);
  }

  private Identity unavailable(String reason) {
    return new Identity(label == null ? Device.slug(target.name()) : label, reason, false);
  }

  private String key(String renderer) {
    if (label != null) {
      return label;
    }
    String name = target instanceof RemoteTarget remote ? remote.nameOnHost() : target.name();
    // A file's folder and ending are no part of the device that it describes.
    return name.startsWith("spec")
        ? Device.slug(name.replaceFirst(":.*[/\\\\]", ":").replaceFirst("\\.\\w+$", ""))
        : Device.keyOfRenderer(renderer);
  }
}
