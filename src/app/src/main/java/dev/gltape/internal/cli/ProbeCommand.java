package dev.gltape.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gltape.internal.player.Observations;
import dev.gltape.internal.player.RecordedTarget;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.report.Json;
import dev.gltape.internal.report.OutputFiles;
import dev.gltape.internal.schema.Context;
import dev.gltape.internal.schema.Device;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.schema.Profile;
import dev.gltape.internal.spec.device.DeviceFile;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.target.Targets;
import dev.gltape.internal.trace.Events;
import dev.gltape.internal.trace.MemoryTrace;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = "Describes a device's strings and limits, as JSON that spec:FILE can imitate.",
    footer = "  gltape probe --on gpu -o my-gpu.json")
final class ProbeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private TargetOptions targets;

  @Option(
      names = "--on",
      paramLabel = "TARGET",
      description =
          "gpu, gpu:DEVICE, spec, spec:DEVICE or gltape://HOST:PORT/TARGET. Default: gpu.")
  private String on = Targets.DEFAULT;

  @Option(
      names = "--profile",
      paramLabel = "PROFILE",
      description = "compat, core or es. Default: the first of those that the device has.")
  private @Nullable Profile profile;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Where to write. Default: standard output.")
  private @Nullable Path output;

  @Override
  public Integer call() {
    if (on.equals(RecordedTarget.NAME)) {
      throw new BadInputException("recorded is no device; 'gltape info TRACE' shows a trace's");
    }
    if (profile == Profile.UNRECOGNIZED) {
      throw new BadInputException("--profile takes compat, core or es");
    }
    String json;
    try (Target target = targets.open(on)) {
      json =
          Json.format(
              DeviceFile.toJson(profile == null ? probeAny(target) : probe(target, profile)));
    }
    if (output == null) {
      spec.commandLine().getOut().print(json);
    } else {
      OutputFiles.write(output, json.getBytes(UTF_8));
    }
    return ExitCode.FINE;
  }

  private static Device probeAny(Target target) {
    try {
      return probe(target, Profile.COMPAT);
    } catch (TargetException noCompat) {
      for (Profile other : List.of(Profile.CORE, Profile.ES)) {
        try {
          return probe(target, other);
        } catch (TargetException neither) {
          noCompat.addSuppressed(neither);
        }
      }
      throw noCompat;
    }
  }

  /** Asks for the profile's first version; a device answers with the latest that it has. */
  private static Device probe(Target target, Profile profile) {
    Context.Builder context = Context.newBuilder().setId(1).setProfile(profile);
    switch (profile) {
      case CORE -> context.setMajor(3).setMinor(2);
      case ES -> context.setMajor(2);
      default -> context.setMajor(1);
    }
    MemoryTrace trace = new MemoryTrace("probe");
    for (Event event : Events.window(Events.defaultSurface(1, 1, 1).build(), context.build())) {
      trace.event(event);
    }
    List<Observation> seen = Observations.all(target, trace, Plan.getDefaultInstance());
    for (Observation observation : seen) {
      if (observation.hasDevice()) {
        return observation.getDevice();
      } else if (observation.hasFailure()) {
        throw Observations.toException(observation);
      }
    }
    throw TargetException.unavailable(target.name() + " did not describe its device");
  }
}
