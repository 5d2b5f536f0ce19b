package dev.gltape.internal.cli;

import dev.gltape.internal.schema.Event;
import dev.gltape.internal.schema.Span;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.TraceReader;
import dev.gltape.internal.trace.TraceSink;
import dev.gltape.internal.trace.TraceSource;
import dev.gltape.internal.trace.format.Traces;
import dev.gltape.internal.trace.text.CallText;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = "Lists a trace's calls, one a line, each after its number.",
    footer = "  gltape dump bug.gltape --frames 3-4 --grep glLineWidth")
final class DumpCommand implements Callable<Integer> {
  private static final int LINES_BETWEEN_CHECKS = 4096;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "TRACE", description = "A binary, text or apitrace trace.")
  private Path trace;

  @Option(
      names = "--calls",
      paramLabel = "A-B",
      converter = SpanConverter.class,
      description = "Only these calls, counting from 0.")
  private Span calls = SpanConverter.ALL;

  @Option(
      names = "--frames",
      paramLabel = "A-B",
      converter = SpanConverter.class,
      description = "Only these frames, counting from 0.")
  private Span frames = SpanConverter.ALL;

  @Option(names = "--grep", paramLabel = "REGEX", description = "Only calls whose text matches.")
  private @Nullable Pattern grep;

  @Override
  public Integer call() {
    Lister lister = new Lister(Traces.file(trace), spec.commandLine().getOut());
    try (TraceReader reader = lister.source.open()) {
      boolean more = true;
      while (more && !lister.done) {
        more = reader.next(lister);
      }
    }
    return ExitCode.FINE;
  }

  private final class Lister implements TraceSink {
    private final TraceSource source;
    private final PrintWriter out;
    private long frame;
    private long lines;
    private boolean done;

    Lister(TraceSource source, PrintWriter out) {
      this.source = source;
      this.out = out;
    }

    @Override
    public void call(Call call) {
      done = call.number() > calls.getLast() || frame > frames.getLast();
      if (done || call.number() < calls.getFirst() || frame < frames.getFirst()) {
        return;
      }
      String text = CallText.format(call);
      if (grep == null || grep.matcher(text).find()) {
        out.println(call.number() + " " + text);
        // A pager or head that has had enough shows only as an error on the writer.
        done = ++lines % LINES_BETWEEN_CHECKS == 0 && out.checkError();
      }
    }

    @Override
    public void event(Event event) {
      frame += event.hasSwap() ? 1 : 0;
      IncompleteTraces.warn(source, event, spec.commandLine().getErr());
    }
  }
}
