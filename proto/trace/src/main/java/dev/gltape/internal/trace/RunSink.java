package dev.gltape.internal.trace;

/** A sink that also takes plain calls a run at a time, which is several times faster. */
public interface RunSink extends TraceSink {
  /** The run is valid only until this returns. */
  default void plainCalls(PlainCalls run) {
    run.readAll(this);
  }
}
