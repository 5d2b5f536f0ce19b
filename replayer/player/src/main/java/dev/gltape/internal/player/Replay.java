package dev.gltape.internal.player;

import dev.gltape.internal.schema.Observation;

/** A replay under way. It runs only a bounded distance ahead of its reader. */
public interface Replay extends AutoCloseable {
  /**
   * Waits for the next observation. The last is {@code finished} or {@code failure}; whatever goes
   * wrong with the target arrives as the latter, not as an exception.
   */
  Observation next();

  /** Abandons the replay if it is still running. */
  @Override
  void close();
}
