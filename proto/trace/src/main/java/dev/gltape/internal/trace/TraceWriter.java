package dev.gltape.internal.trace;

/** Writes a trace. It reads as cut short unless its last event is an {@code End}. */
public interface TraceWriter extends RunSink, AutoCloseable {
  /** Hands everything taken so far to the operating system, as a readable trace. */
  void flush();

  @Override
  void close();
}
