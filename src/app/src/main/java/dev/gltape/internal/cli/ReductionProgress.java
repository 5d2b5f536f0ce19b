package dev.gltape.internal.cli;

import dev.gltape.internal.diff.reduce.Progress;
import dev.gltape.internal.trace.Plural;
import java.io.PrintWriter;

/** Shows how a reduction is going: in one line on a terminal, and in few lines in a log. */
final class ReductionProgress implements Progress, AutoCloseable {
  private final PrintWriter err;
  private final String verb;
  private final boolean isTerminal = Terminal.isInteractive();
  private long lastShown = Long.MAX_VALUE;

  ReductionProgress(PrintWriter err, String verb) {
    this.err = err;
    this.verb = verb;
  }

  @Override
  public void tried(int trials, long calls) {
    String line =
        verb + ": " + Plural.count(calls, "call") + " after " + Plural.count(trials, "replay");
    if (isTerminal) {
      err.print("\r" + line + "     ");
      lastShown = calls;
    } else if (calls <= lastShown / 2 || trials % 100 == 0) {
      err.println(line);
      lastShown = calls;
    }
    err.flush();
  }

  @Override
  public void close() {
    if (isTerminal && lastShown != Long.MAX_VALUE) {
      err.println();
    }
  }
}
