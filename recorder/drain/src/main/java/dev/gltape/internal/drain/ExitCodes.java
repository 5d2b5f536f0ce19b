package dev.gltape.internal.drain;

import dev.gltape.internal.support.Signals;
import org.jspecify.annotations.Nullable;

/** What a recorded program's exit code says. */
final class ExitCodes {
  /** That of a program ended by Ctrl-C. */
  static final int INTERRUPTED = 130;

  private ExitCodes() {}

  /** For a program that did not exit in good order. */
  static String describeDeath(@Nullable Integer code) {
    if (code == null) {
      return "the program died";
    }
    String signal = Signals.ofExitCode(code);
    return signal != null
        ? "the program died of " + signal
        : "the program halted with exit code " + code;
  }
}
