package dev.gltape.internal.cli;

import dev.gltape.internal.diff.Comparison;
import dev.gltape.internal.diff.Differ;
import dev.gltape.internal.diff.Side;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.report.ComparisonJson;
import dev.gltape.internal.report.ComparisonText;
import dev.gltape.internal.report.DiffReport;
import dev.gltape.internal.report.Json;
import dev.gltape.internal.report.OutputFiles;
import dev.gltape.internal.trace.TraceSource;
import dev.gltape.internal.trace.format.Traces;
import java.io.PrintWriter;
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
    description = {
      "Replays a trace on two targets, or two traces, and says where they first differ, why, and"
          + " whether the specification allows it.",
      "Exits with 0 for identical and tolerated, and with 1 for any other verdict."
    },
    footer = "  gltape diff bug.gltape --a spec --b gpu --html report.html")
final class DiffCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private SideOptions sides;
  @Mixin private TargetOptions targets;

  @Parameters(index = "0", paramLabel = "TRACE", description = "A binary, text or apitrace trace.")
  private Path first;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "TRACE2",
      description = "What B plays, if not TRACE.")
  private @Nullable Path second;

  @Option(names = "--strict", description = "Exit with 1 for tolerated too.")
  private boolean strict;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Option(names = "--html", paramLabel = "FILE", description = "Also write a report with pictures.")
  private @Nullable Path html;

  @Override
  public Integer call() {
    TraceSource traceA = Traces.file(first);
    TraceSource traceB = second == null ? traceA : Traces.file(second);
    if (html != null) {
      OutputFiles.createFolderOf(html);
    }
    try (Target a = targets.open(sides.a(traceA));
        Target b = targets.open(sides.b())) {
      Comparison comparison = Differ.compare(new Side(traceA, a), new Side(traceB, b));
      print(comparison);
      if (html != null) {
        DiffReport.write(comparison, html);
      }
      return comparison.passes(strict) ? ExitCode.FINE : ExitCode.DIFFERENT;
    }
  }

  private void print(Comparison comparison) {
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.print(Json.format(ComparisonJson.of(comparison)));
    } else {
      out.print(ComparisonText.of(comparison));
    }
    out.flush();
  }
}
