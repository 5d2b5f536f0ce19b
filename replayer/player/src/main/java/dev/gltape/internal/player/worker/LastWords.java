package dev.gltape.internal.player.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gltape.internal.support.SafeText;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Keeps the little of a worker's printing that may explain its death. */
final class LastWords {
  private static final int KEPT_LINES = 3;
  private static final int MAX_LINE_BYTES = 300;

  private static final String MESA_OPTION_NOTICE = "ATTENTION: default value of option";

  private final boolean echo = System.getenv("GLTAPE_DEBUG") != null;
  private final Deque<String> printed = new ArrayDeque<>();
  private final List<String> fault = new ArrayList<>();
  private boolean inCrashReport;

  /** Returns when the worker has closed its output. */
  void listen(InputStream output) {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    try (InputStream in = new BufferedInputStream(output)) {
      for (int next = in.read(); next >= 0; next = in.read()) {
        if (next == '\n') {
          take(line.toString(UTF_8));
          line.reset();
        } else if (line.size() < MAX_LINE_BYTES) {
          line.write(next);
        }
      }
    } catch (IOException closedWithTheProcess) {
      // What was read so far is all that there is.
    }
    take(line.toString(UTF_8));
  }

  /** For example {@code SIGSEGV in libfoo.so+0x12}; empty when the JVM reported no fault. */
  synchronized String fault() {
    return String.join(" in ", fault);
  }

  synchronized String printed() {
    return String.join(" / ", printed);
  }

  private synchronized void take(String line) {
    if (echo && !line.isBlank()) {
      System.err.println("worker: " + SafeText.line(line));
    }
    if (line.startsWith("# A fatal error has been detected")) {
      inCrashReport = true;
    } else if (inCrashReport) {
      if (fault.isEmpty() && line.startsWith("#  ")) {
        fault.add(line.substring(3).split(" ", 2)[0]);
      } else if (fault.size() == 1 && line.startsWith("# C  [") && line.contains("]")) {
        fault.add(line.substring(6, line.indexOf(']')));
      }
    } else if (!line.isBlank() && !line.equals("#") && !line.startsWith(MESA_OPTION_NOTICE)) {
      printed.add(line.strip());
      if (printed.size() > KEPT_LINES) {
        printed.remove();
      }
    }
  }
}
