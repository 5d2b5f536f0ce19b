package dev.gltape.internal.cli;

import dev.gltape.internal.diff.reduce.Progress;
import dev.gltape.internal.support.Plural;
import dev.gltape.internal.trace.TraceSource;
import java.io.PrintWriter;
import me.tongfei.progressbar.ProgressBar;
import org.jspecify.annotations.Nullable;

/** Shows how a reduction is going: as a bar on a terminal, and in few lines in a log. */
final class ReductionProgress implements Progress, AutoCloseable {
  private static final int TRIALS_PER_LINE = 100;

  private final PrintWriter err;
  private final String verb;
  private final @Nullable ProgressBar bar;
  private String stage = "";
  private int trials;
  private long lastLogged = Long.MAX_VALUE;
  private volatile @Nullable TraceSource smallest;

  ReductionProgress(PrintWriter err, String verb) {
    this(err, verb, Terminal.isInteractive());
  }

  ReductionProgress(PrintWriter err, String verb, boolean isTerminal) {
    this.err = err;
    this.verb = verb;
    // A stage may end early, and how many follow is not known, so no time left is shown.
    bar =
        isTerminal
            ? ProgressBars.on(err, verb).setInitialMax(1).hideEta().continuousUpdate().build()
            : null;
  }

  @Override
  public void begin(String newStage, int mostTrials) {
    stage = newStage;
    if (bar != null) {
      bar.stepTo(0).maxHint(Math.max(1, mostTrials));
    }
  }

  @Override
  public void tried(TraceSource trace, long calls) {
    smallest = trace;
    trials++;
    String size = Plural.count(calls, "call");
    if (bar != null) {
      bar.step().setExtraMessage(size + "; " + stage);
    } else if (calls <= lastLogged / 2 || trials % TRIALS_PER_LINE == 0) {
      err.println(verb + ": " + size + " after " + Plural.count(trials, "replay"));
      err.flush();
      lastLogged = calls;
    }
  }

  /** The smallest trace so far that works. Any thread may ask. */
  @Nullable TraceSource smallest() {
    return smallest;
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.stepTo(bar.getMax()).close();
      err.println();
    }
  }
}
