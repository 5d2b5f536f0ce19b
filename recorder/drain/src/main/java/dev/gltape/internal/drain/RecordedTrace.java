package dev.gltape.internal.drain;

import dev.gltape.internal.support.Plural;
import java.nio.file.Path;

/**
 * The trace of one process.
 *
 * @param swaps the frames that it showed
 * @param failure empty if the trace is complete, else why it is not
 */
public record RecordedTrace(Path file, String program, long calls, long swaps, String failure) {
  /** A line for the user. */
  public String describe() {
    String text =
        "recorded "
            + Plural.count(calls, "call")
            + " and "
            + Plural.count(swaps, "swap")
            + " of "
            + program;
    return text + " in " + file + (failure.isEmpty() ? "" : "; " + failure);
  }

  RecordedTrace movedTo(Path other) {
    return new RecordedTrace(other, program, calls, swaps, failure);
  }
}
