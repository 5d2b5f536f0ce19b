package dev.gltape.internal.cli;

import java.io.PrintWriter;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** Makes the bars that commands show on a terminal. */
final class ProgressBars {
  private static final int WIDTH = 78;
  private static final int REDRAW_MILLIS = 200;

  private ProgressBars() {}

  /** One that redraws its line, which the caller ends once the bar is closed. */
  static ProgressBarBuilder on(PrintWriter err, String task) {
    return ProgressBar.builder()
        .setTaskName(task)
        .setStyle(ProgressBarStyle.ASCII)
        .setUpdateIntervalMillis(REDRAW_MILLIS)
        .setConsumer(
            new DelegatingProgressBarConsumer(
                line -> err.append('\r').append(line).flush(), WIDTH));
  }
}
