package dev.gltape.internal.trace;

import java.nio.file.Path;
import java.util.Optional;

/** A trace that can be read from its start any number of times. */
public interface TraceSource {
  TraceReader open();

  /** What to call the trace in messages. */
  String name();

  /** The file that holds exactly this trace, if one does: a worker can then read it directly. */
  default Optional<Path> file() {
    return Optional.empty();
  }

  default void readAll(TraceSink sink) {
    try (TraceReader reader = open()) {
      reader.readAll(sink);
    }
  }
}
