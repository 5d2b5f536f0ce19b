package dev.gltape.internal.trace;

import dev.gltape.internal.support.BadInputException;

/**
 * Streams a trace. The last item is always an {@code End} event: where a file is cut or damaged,
 * the reader gives what is whole and then an end whose failure says where it stops. Input that is
 * malformed in any other way is a {@link BadInputException}.
 */
public interface TraceReader extends AutoCloseable {
  /**
   * Gives the sink the next call or event, or a {@link RunSink} perhaps a run of calls. False when
   * there was none left.
   */
  boolean next(TraceSink sink);

  default void readAll(TraceSink sink) {
    boolean more = true;
    while (more) {
      more = next(sink);
    }
  }

  @Override
  void close();
}
