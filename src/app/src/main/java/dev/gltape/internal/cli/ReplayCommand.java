package dev.gltape.internal.cli;

import dev.gltape.internal.player.Images;
import dev.gltape.internal.player.Observations;
import dev.gltape.internal.player.Replay;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.report.Json;
import dev.gltape.internal.report.OutputFiles;
import dev.gltape.internal.report.Png;
import dev.gltape.internal.report.StateJson;
import dev.gltape.internal.schema.Detail;
import dev.gltape.internal.schema.Image;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.schema.Sight;
import dev.gltape.internal.schema.StateValue;
import dev.gltape.internal.schema.Watch;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.support.FileErrors;
import dev.gltape.internal.support.Plural;
import dev.gltape.internal.support.SafeText;
import dev.gltape.internal.target.Targets;
import dev.gltape.internal.trace.TraceSource;
import dev.gltape.internal.trace.format.Traces;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = "Plays a trace, and saves its frames and its last state if asked.",
    footer = "  gltape replay bug.gltape --on gpu:llvmpipe --png frames --state state.json")
final class ReplayCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private TargetOptions targets;

  @Parameters(paramLabel = "TRACE", description = "A binary, text or apitrace trace.")
  private Path trace;

  @Option(
      names = "--on",
      paramLabel = "TARGET",
      description = TargetOptions.TARGETS + " Default: gpu.")
  private String on = Targets.DEFAULT;

  @Option(
      names = "--png",
      paramLabel = "DIR",
      description = "Writes each frame there, from frame-000000.png on.")
  private @Nullable Path pngFolder;

  @Option(
      names = "--state",
      paramLabel = "FILE",
      description = "Writes the GL state where the replay ends, as JSON.")
  private @Nullable Path stateFile;

  @Option(
      names = "--until",
      paramLabel = "CALL",
      description = "Stops after this call, counting from 0.")
  private @Nullable Long until;

  private String renderer = "";
  private long pictures;
  private List<StateValue> state = List.of();

  @Override
  public Integer call() throws IOException {
    TraceSource source = Traces.file(trace);
    Plan plan = plan();
    Observation last;
    try (Target target = targets.open(on)) {
      prepareOutputs();
      try (Replay replay = target.start(source, plan)) {
        for (last = replay.next(); !Observations.isLast(last); last = replay.next()) {
          take(last);
        }
      }
    }
    if (last.hasFailure()) {
      throw Observations.toException(last);
    }
    finish(last);
    return ExitCode.FINE;
  }

  private Plan plan() {
    Plan.Builder plan = Plan.newBuilder();
    if (pngFolder != null) {
      Detail.Builder pixels = Detail.newBuilder().setColor(Detail.Images.PIXELS);
      plan.addWatches(Watch.newBuilder().setFrames(SpanConverter.ALL).setDetail(pixels));
    }
    if (stateFile != null) {
      plan.addWatches(
          Watch.newBuilder().setEnd(true).setDetail(Detail.newBuilder().setState(true)));
    }
    if (until != null) {
      if (until < 0) {
        throw new BadInputException("--until takes a call's number, counting from 0");
      }
      plan.setUntilCall(until);
    }
    return plan.build();
  }

  /** Finds out before a long replay what would go wrong after it. */
  private void prepareOutputs() throws IOException {
    if (pngFolder != null) {
      try {
        Files.createDirectories(pngFolder);
      } catch (IOException e) {
        throw FileErrors.cannot("create", pngFolder, e);
      }
    }
    if (stateFile == null) {
      return;
    }
    if (Files.isDirectory(stateFile)) {
      throw new BadInputException("cannot write " + stateFile + ": it is a folder");
    }
    OutputFiles.createFolderOf(stateFile);
    if (Files.exists(stateFile) && Files.isSameFile(stateFile, trace)) {
      throw new BadInputException("--state would overwrite the trace, " + trace);
    }
  }

  private void take(Observation seen) {
    if (seen.hasDevice() && renderer.isEmpty()) {
      renderer = seen.getDevice().getRenderer();
    } else if (seen.hasWarning()) {
      warn(SafeText.line(seen.getWarning()));
    } else if (seen.hasBuildFailure()) {
      String call = "call " + (seen.getCalls() - 1) + " " + seen.getFunction();
      warn(
          SafeText.line(call + " failed on " + on)
              + ":\n"
              + SafeText.lines(seen.getBuildFailure()));
    } else if (seen.hasSight() && seen.getSight().getMoment() == Sight.Moment.END) {
      state = seen.getSight().getSnapshot().getStateList();
    } else if (seen.hasSight()) {
      savePicture(seen.getFrame(), seen.getSight().getSnapshot().getImagesList());
    }
  }

  private void savePicture(long frame, List<Image> images) {
    for (Image image : images) {
      if (pngFolder != null && Images.isColor(image) && Images.hasPixels(image)) {
        Path file = pngFolder.resolve(String.format(Locale.ROOT, "frame-%06d.png", frame));
        try {
          Files.write(file, Png.encode(image));
        } catch (IOException e) {
          throw FileErrors.cannot("write", file, e);
        }
        pictures++;
        return;
      }
    }
  }

  private void finish(Observation last) {
    long frames = last.getFrames();
    if (until != null && last.getCalls() <= until) {
      warn("the trace ends before call " + until);
    }
    if (pngFolder != null && (pictures < frames || frames == 0)) {
      warn(
          frames == 0
              ? "nothing was drawn, so there is no picture"
              : on + " has pictures of only " + pictures + " frames");
    }
    if (stateFile != null) {
      saveState(stateFile);
    }
    String device = renderer.isEmpty() ? "" : " (" + renderer + ")";
    String summary =
        Plural.count(last.getCalls(), "call") + " and " + Plural.count(frames, "frame");
    spec.commandLine().getOut().println(SafeText.line("played " + summary + " on " + on + device));
  }

  private void saveState(Path file) {
    if (state.isEmpty()) {
      throw TargetException.unavailable(on + " has no state to show where the replay ends");
    }
    String json = Json.format(StateJson.of(state));
    OutputFiles.write(file, json.getBytes(StandardCharsets.UTF_8));
  }

  private void warn(String text) {
    spec.commandLine().getErr().println("gltape: warning: " + text);
  }
}
