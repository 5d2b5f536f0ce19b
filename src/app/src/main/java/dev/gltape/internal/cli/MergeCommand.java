package dev.gltape.internal.cli;

import dev.gltape.internal.library.Merger;
import dev.gltape.internal.library.Results;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = "Joins the results of shards. Exits 1 if a test failed or a shard is missing.",
    footer = "  gltape merge shard-*.json --junit junit.xml --html report.html")
final class MergeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private ResultOutputs outputs;

  @Parameters(paramLabel = "RESULTS", arity = "1..*", description = "Files from test --results.")
  private List<Path> files;

  @Override
  public Integer call() {
    Results results = Merger.merge(files);
    outputs.prepare();
    outputs.write(results, spec.commandLine().getOut());
    return results.passed() ? ExitCode.FINE : ExitCode.DIFFERENT;
  }
}
