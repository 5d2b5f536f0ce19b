package dev.gltape.internal.remote;

/** Waiting on a monitor, for code whose one way to give up is a {@link Hangup}. */
final class Monitors {
  private Monitors() {}

  /** As {@link Object#wait(long)}: the caller holds the monitor and loops on its condition. */
  @SuppressWarnings("WaitNotInLoop") // The callers loop.
  static void await(Object monitor, long millis) {
    try {
      monitor.wait(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Hangup.lost("interrupted");
    }
  }
}
