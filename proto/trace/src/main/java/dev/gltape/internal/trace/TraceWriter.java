package dev.gltape.internal.trace;

/** Writes a trace. It reads as cut short unless its last event is an {@code End}. */
public interface TraceWriter extends TraceSink, AutoCloseable {
  default void plainCalls(PlainCalls calls) {
    calls.readAll(this);
  }

  /** Hands everything taken so far to the operating system, as a readable trace. */
  void flush();

  @Override
  void close();
}
