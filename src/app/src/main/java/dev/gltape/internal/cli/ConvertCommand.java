package dev.gltape.internal.cli;

import dev.gltape.internal.schema.Event;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.TraceSink;
import dev.gltape.internal.trace.TraceSource;
import dev.gltape.internal.trace.format.Traces;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = "Converts a trace to the binary or the text form, losing nothing.",
    footer = "  gltape convert bug.gltape bug.gls")
final class ConvertCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "IN", description = "A binary, text or apitrace trace.")
  private Path input;

  @Parameters(paramLabel = "OUT", description = "Ends in .gltape for binary or .gls for text.")
  private Path output;

  @Override
  public Integer call() {
    TraceSource source = Traces.file(input);
    Traces.write(
        output,
        writer ->
            source.readAll(
                new TraceSink() {
                  @Override
                  public void call(Call call) {
                    writer.call(call);
                  }

                  @Override
                  public void event(Event event) {
                    writer.event(event);
                    IncompleteTraces.warn(source, event, spec.commandLine().getErr());
                  }
                }));
    return ExitCode.FINE;
  }
}
