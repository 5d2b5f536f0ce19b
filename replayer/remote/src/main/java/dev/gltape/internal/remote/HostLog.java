package dev.gltape.internal.remote;

import dev.gltape.internal.support.SafeText;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One line of {@code key=value} pairs for each event. Clients' text cannot forge a line or key. */
final class HostLog {
  private static final int MAX_VALUE = 300;

  private final Consumer<String> lines;

  HostLog(Consumer<String> lines) {
    this.lines = lines;
  }

  Line event(String name) {
    return new Line().with("event", name);
  }

  final class Line {
    private final StringBuilder text =
        new StringBuilder("time=").append(Instant.now().truncatedTo(ChronoUnit.MILLIS));

    /** A null value is left out. */
    Line with(String key, @Nullable Object value) {
      if (value != null) {
        text.append(' ').append(key).append('=').append(quote(value.toString()));
      }
      return this;
    }

    void write() {
      lines.accept(text.toString());
    }
  }

  private static String quote(String value) {
    String shown = value.length() > MAX_VALUE ? value.substring(0, MAX_VALUE) + "..." : value;
    return shown.matches("[\\w.:/\\[\\]-]+")
        ? shown
        : '"' + SafeText.line(shown.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
  }
}
