package dev.gltape.internal.trace;

/** A sink that also takes small calls a run at a time, which is several times faster. */
public interface RunSink extends TraceSink {
  /** The run is valid only until this returns. */
  default void calls(CallRun run) {
    run.readAll(this);
  }
}
