package dev.gltape.internal.drain;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What an exit code says. As in a shell, death by a signal gives 128 plus its number. */
final class ExitCodes {
  private static final int SIGNALLED = 128;
  private static final int LAST_SIGNAL = 64;

  /** That of a program ended by Ctrl-C. */
  static final int INTERRUPTED = SIGNALLED + 2;

  /** The signals whose numbers are the same on every Unix. */
  private static final Map<Integer, String> SIGNALS =
      Map.of(
          1, "SIGHUP", 2, "SIGINT", 3, "SIGQUIT", 4, "SIGILL", 5, "SIGTRAP", 6, "SIGABRT", 8,
          "SIGFPE", 9, "SIGKILL", 11, "SIGSEGV", 15, "SIGTERM");

  private ExitCodes() {}

  /** For a program that did not exit in good order. */
  static String describeDeath(@Nullable Integer code) {
    if (code == null) {
      return "the program died";
    }
    int signal = code - SIGNALLED;
    return signal > 0 && signal <= LAST_SIGNAL
        ? "the program died of " + SIGNALS.getOrDefault(signal, "signal " + signal)
        : "the program halted with exit code " + code;
  }
}
