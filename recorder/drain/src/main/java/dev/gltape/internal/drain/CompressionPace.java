package dev.gltape.internal.drain;

import dev.gltape.internal.trace.binary.BinaryTraceWriter;

/** Chooses how hard to compress, so that a program that sends much is not kept waiting. */
final class CompressionPace {
  private static final double MEMORY_NANOS = 1e9;

  /** Up to this many bytes of ring a second, the writer's usual level costs little. */
  private static final double CALM_BYTES = 4e6;

  private static final double BUSY_BYTES = 64e6;

  /** From here on, finding matches among the calls would cost more than all else in the drain. */
  private static final double FLOOD_CALLS = 2e6;

  /**
   * The most that the slowest level is trusted with: some data takes it half a second a megabyte.
   */
  private static final long SMALL_TRACE_BYTES = 2 << 20;

  /** About those of the last second: older ones fade. */
  private double recentBytes;

  private double recentCalls;
  private long bytes;
  private long calls;
  private long updatedAt = System.nanoTime();

  void update(long moreBytes, long callsSoFar) {
    long now = System.nanoTime();
    double kept = Math.exp((updatedAt - now) / MEMORY_NANOS);
    recentBytes = recentBytes * kept + moreBytes;
    recentCalls = recentCalls * kept + (callsSoFar - calls);
    bytes += moreBytes;
    calls = callsSoFar;
    updatedAt = now;
  }

  /** The zstd level for a chunk that ends now. */
  int level() {
    if (recentBytes < CALM_BYTES) {
      return BinaryTraceWriter.DEFAULT_LEVEL;
    }
    return recentCalls > FLOOD_CALLS ? -7 : recentBytes > BUSY_BYTES ? 1 : 3;
  }

  /** For the last chunk, when there is no program left to hold up. */
  int lastLevel() {
    return bytes < SMALL_TRACE_BYTES ? 16 : BinaryTraceWriter.DEFAULT_LEVEL;
  }
}
