package dev.gltape.internal.cli;

import dev.gltape.internal.report.Json;
import dev.gltape.internal.report.TraceInfo;
import dev.gltape.internal.trace.format.Traces;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = "Says what a trace holds, and what in it may not work on other devices.",
    footer = "  gltape info bug.gltape")
final class InfoCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "TRACE", description = "A binary, text or apitrace trace.")
  private Path trace;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Override
  public Integer call() {
    TraceInfo info = TraceInfo.of(Traces.file(trace));
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.print(Json.format(info.toJson()));
    } else {
      info.toLines().forEach(out::println);
    }
    return ExitCode.FINE;
  }
}
