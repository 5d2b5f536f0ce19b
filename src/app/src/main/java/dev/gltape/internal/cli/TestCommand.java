package dev.gltape.internal.cli;

import dev.gltape.internal.library.Glob;
import dev.gltape.internal.library.Library;
import dev.gltape.internal.library.LibraryRun;
import dev.gltape.internal.library.Results;
import dev.gltape.internal.library.RunOptions;
import dev.gltape.internal.library.Shard;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.support.SafeText;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import me.tongfei.progressbar.ProgressBar;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = {
      "Replays a folder of traces and checks each against its expectation.",
      "Exits 1 if any fails or has no expectation, and 3 if a target is unavailable."
    },
    footer = {
      "  gltape test traces --update",
      "  gltape test traces --on spec --on gpu:zink --junit junit.xml --html report.html"
    })
final class TestCommand implements Callable<Integer> {
  private static final int MAX_JOBS = 1024;

  @Spec private CommandSpec spec;
  @Mixin private TargetOptions targetOptions;
  @Mixin private ResultOutputs outputs;

  @Parameters(paramLabel = "DIR", description = "The library.")
  private Path folder;

  @Option(
      names = "--on",
      paramLabel = "TARGET",
      defaultValue = "gpu",
      description =
          "Where to replay; repeat it for several. NAME=TARGET names the device yourself."
              + " Default: gpu.")
  private List<String> targets;

  @Option(names = "--update", description = "Store what each device shows as its expectation.")
  private boolean update;

  @Option(names = "--strict", description = "Fail on differences that the specification tolerates.")
  private boolean strict;

  @Option(
      names = "--only",
      paramLabel = "PATTERN",
      description = "Run only the traces that match, such as 'lines/wide-*'; may be repeated.")
  private List<String> only = new ArrayList<>();

  @Option(names = "--shard", paramLabel = "K/N", description = "Run part K of N; K counts from 1.")
  private String shard = Shard.WHOLE.toString();

  @Option(
      names = {"-j", "--jobs"},
      paramLabel = "N",
      description = "Traces at once, here and on each remote target. Default: the number of cores.")
  private int jobs = Runtime.getRuntime().availableProcessors();

  @Override
  public Integer call() {
    if (jobs < 1 || jobs > MAX_JOBS) {
      throw new BadInputException("--jobs must be from 1 to " + MAX_JOBS + ", not " + jobs);
    }
    List<Glob> patterns = only.stream().map(Glob::new).toList();
    RunOptions options =
        new RunOptions(
            targets, patterns, Shard.parse(shard), update, strict, jobs, outputs.reportFolder());
    PrintWriter err = spec.commandLine().getErr();
    Library library = new Library(folder);
    library.warnings().forEach(warning -> err.println("gltape: " + SafeText.line(warning)));
    outputs.prepare();
    LibraryRun run = new LibraryRun(library, options, targetOptions::openIsolated);
    Results results = Terminal.isInteractive() ? awaitWithBar(run, err) : awaitWithLines(run, err);
    outputs.write(results, spec.commandLine().getOut());
    if (!results.problems().isEmpty()) {
      return ExitCode.TARGET_FAILED;
    }
    return results.passed() ? ExitCode.FINE : ExitCode.DIFFERENT;
  }

  private static Results awaitWithBar(LibraryRun run, PrintWriter err) {
    try (ProgressBar bar =
        ProgressBars.on(err, "testing").setInitialMax(run.cases().size()).build()) {
      return run.await(bar::stepTo);
    } finally {
      err.println();
    }
  }

  /** A log gets a line for each tenth of a run that is long enough to need them. */
  private static Results awaitWithLines(LibraryRun run, PrintWriter err) {
    int total = run.cases().size();
    int step = Math.max(10, total / 10);
    return run.await(
        done -> {
          if (done % step == 0) {
            err.println("testing: " + done + " of " + total);
          }
        });
  }
}
