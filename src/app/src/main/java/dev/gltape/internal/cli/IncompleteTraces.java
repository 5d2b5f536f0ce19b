package dev.gltape.internal.cli;

import dev.gltape.internal.schema.Event;
import dev.gltape.internal.support.SafeText;
import dev.gltape.internal.trace.TraceSource;
import java.io.PrintWriter;

/** Tells the user when a trace that was read turns out to stop early. */
final class IncompleteTraces {
  private IncompleteTraces() {}

  static void warn(TraceSource source, Event event, PrintWriter err) {
    String failure = event.getEnd().getFailure();
    if (!failure.isEmpty()) {
      err.println(SafeText.line("gltape: " + source.name() + " is incomplete: " + failure));
    }
  }
}
