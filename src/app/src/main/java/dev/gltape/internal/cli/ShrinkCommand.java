package dev.gltape.internal.cli;

import dev.gltape.internal.diff.reduce.Shrinker;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.support.SafeText;
import dev.gltape.internal.trace.TraceSource;
import dev.gltape.internal.trace.format.Traces;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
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
        "Reduces a trace to a minimal one with the same finding, or the same crash, to put in a bug"
            + " report.",
    footer = "  gltape shrink bug.gltape --a spec --b gpu -o small.gls")
final class ShrinkCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private SideOptions sides;
  @Mixin private TargetOptions targets;

  @Parameters(paramLabel = "TRACE", description = "A binary, text or apitrace trace.")
  private Path input;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description = "Ends in .gls for text or .gltape for binary.")
  private Path output;

  @Override
  public Integer call() {
    TraceSource trace = Traces.file(input);
    // The work is done inside, so that a bad OUT is refused before it rather than after.
    Traces.write(output, writer -> shrink(trace).readAll(writer));
    return ExitCode.FINE;
  }

  private TraceSource shrink(TraceSource trace) {
    Shrinker.Result result;
    try (Target a = targets.open(sides.a(trace));
        Target b = targets.open(sides.b());
        Target reference = targets.open("spec");
        Target gpu = targets.open("gpu");
        ReductionProgress progress =
            new ReductionProgress(spec.commandLine().getErr(), "shrinking")) {
      Thread rescue = new Thread(() -> keepUnfinished(progress.smallest()));
      Runtime.getRuntime().addShutdownHook(rescue);
      try {
        result = Shrinker.shrink(trace, a, b, List.of(reference, gpu), progress);
      } finally {
        dismiss(rescue);
      }
    }
    PrintWriter out = spec.commandLine().getOut();
    out.println(
        SafeText.line(
            "%s: %d calls, after %d replays".formatted(output, result.calls(), result.trials())));
    out.println(SafeText.lines(result.sentence()));
    out.println(
        SafeText.line(
            "To see it: gltape diff %s --a %s --b %s".formatted(output, result.a(), result.b())));
    return result.trace();
  }

  /** Shrinking may take long, so Ctrl-C keeps what it has reached. */
  private void keepUnfinished(@Nullable TraceSource smallest) {
    if (smallest != null) {
      Traces.write(output, smallest::readAll);
      PrintWriter err = spec.commandLine().getErr();
      err.println();
      err.println(
          SafeText.line("gltape: stopped early; " + output + " has the smallest trace so far"));
      err.flush();
    }
  }

  private static void dismiss(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      // The JVM is shutting down, and so the hook is already at work.
    }
  }
}
