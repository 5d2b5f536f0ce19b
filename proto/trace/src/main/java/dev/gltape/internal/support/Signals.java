package dev.gltape.internal.support;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Names the signal that ended a process. As in a shell, its exit code is 128 plus the number. */
public final class Signals {
  private static final int SIGNALLED = 128;
  private static final int LAST_SIGNAL = 64;

  /** The signals whose numbers are the same on every Unix. */
  private static final Map<Integer, String> NAMES =
      Map.of(
          1, "SIGHUP", 2, "SIGINT", 3, "SIGQUIT", 4, "SIGILL", 5, "SIGTRAP", 6, "SIGABRT", 8,
          "SIGFPE", 9, "SIGKILL", 11, "SIGSEGV", 15, "SIGTERM");

  private Signals() {}

  /** Null for a code that no signal gives. */
  public static @Nullable String ofExitCode(int code) {
    int signal = code - SIGNALLED;
    return signal > 0 && signal <= LAST_SIGNAL
        ? NAMES.getOrDefault(signal, "signal " + signal)
        : null;
  }
}
