package dev.gltape.internal.diff.reduce;

import dev.gltape.internal.trace.TraceSource;

/** Hears of each replay that a reduction tries. */
public interface Progress {
  /** About so many trials follow before the next stage. */
  default void begin(String stage, int trials) {}

  /**
   * Another trial is over.
   *
   * @param smallest the smallest trace so far that is known to work
   * @param calls how many calls that has
   */
  void tried(TraceSource smallest, long calls);
}
