package dev.gltape.internal.cli;

import dev.gltape.internal.diff.Side;
import dev.gltape.internal.diff.reduce.Trimmer;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.schema.Failure;
import dev.gltape.internal.schema.Span;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.support.Plural;
import dev.gltape.internal.support.SafeText;
import dev.gltape.internal.trace.TraceSource;
import dev.gltape.internal.trace.format.Traces;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description =
        "Keeps some frames of a trace and only what they need, and checks that their pixels stay"
            + " the same. The frames are numbered from 0 again.",
    footer = "  gltape trim long.gltape --frames 500-502 -o short.gltape")
final class TrimCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private TargetOptions targets;

  @Parameters(paramLabel = "TRACE", description = "A binary, text or apitrace trace.")
  private Path input;

  @Option(
      names = "--frames",
      required = true,
      paramLabel = "A-B",
      converter = SpanConverter.class,
      description = "The frames to keep, counted from 0.")
  private Span frames;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description = "Ends in .gltape for binary or .gls for text.")
  private Path output;

  @Option(
      names = "--on",
      paramLabel = "TARGET",
      description = "Where to check the pixels. Default: gpu, or spec if there is no driver.")
  private @Nullable String on;

  @Override
  public Integer call() {
    if (Side.RECORDED.equals(on)) {
      throw new BadInputException(
          "trim must replay to check its output, so --on cannot be recorded");
    }
    TraceSource trace = Traces.file(input);
    // The work is done inside, so that a bad OUT is refused before it rather than after.
    Traces.write(output, writer -> trim(trace).readAll(writer));
    return ExitCode.FINE;
  }

  private TraceSource trim(TraceSource trace) {
    try {
      return trim(trace, on == null ? "gpu" : on);
    } catch (TargetException e) {
      if (on != null
          || (e.kind() != Failure.Kind.UNAVAILABLE && e.kind() != Failure.Kind.NO_DEVICE)) {
        throw e;
      }
      return trim(trace, "spec");
    }
  }

  private TraceSource trim(TraceSource trace, String targetName) {
    Trimmer.Result result;
    try (Target target = targets.open(targetName);
        ReductionProgress progress =
            new ReductionProgress(spec.commandLine().getErr(), "trimming")) {
      result = Trimmer.trim(trace, frames, target, progress);
    }
    String summary =
        "%s: %s in %d of %d calls, with the same pixels on %s"
            .formatted(
                output,
                Plural.count(result.frames(), "frame"),
                result.calls(),
                result.originalCalls(),
                targetName);
    spec.commandLine().getOut().println(SafeText.line(summary));
    return result.trace();
  }
}
