package dev.gltape.internal.drain;

import dev.gltape.internal.trace.binary.BinaryTraceWriter;

/** Chooses how hard to compress, so that a program that sends much is not kept waiting. */
final class CompressionPace implements BinaryTraceWriter.Levels {
  /** Up to this many bytes of ring a second, the writer's usual level costs little. */
  private static final double CALM_BYTES = 4e6;

  private static final double BUSY_BYTES = 64e6;

  /** From this many calls a second, finding matches costs more than all else in the drain. */
  private static final double FLOOD_CALLS = 3e6;

  /** So hasty that it finds only long repeats. It runs at nearly the speed of a copy. */
  private static final int FLOOD_LEVEL = -1000;

  /** What shrinks more than this is long repeats, which zstd finds nearly as fast as it copies. */
  private static final double QUICK_RATIO = 10;

  /** After so many, one is compressed in earnest, to see whether it has become quick. */
  private static final int MOST_FLOOD_CHUNKS = 32;

  /**
   * The most that the slowest level is trusted with: some data takes it half a second a megabyte.
   */
  private static final long SMALL_TRACE_BYTES = 2 << 20;

  /** A burst of bytes is an upload, worth waiting for. A flood of calls must be met at once. */
  private final Rate bytes = new Rate(1);

  private final Rate calls = new Rate(0.05);
  private boolean isBehind;
  private boolean hasEnded;
  private int floodChunks;

  /** How fast a total grows. Its past fades over about so many seconds. */
  private static final class Rate {
    private final double seconds;
    private long total;
    private double perSecond;
    private long updatedAt;

    Rate(double seconds) {
      this.seconds = seconds;
    }

    void update(long newTotal, long nanos) {
      double kept = total == 0 ? 0 : Math.exp((updatedAt - nanos) / 1e9 / seconds);
      perSecond = perSecond * kept + (newTotal - total) / seconds;
      total = newTotal;
      updatedAt = nanos;
    }
  }

  /**
   * Takes note of what has arrived by a moment of {@link System#nanoTime}.
   *
   * @param isUnderPressure whether the ring has lately been filling faster than it is read
   */
  void update(long moreBytes, long callsSoFar, boolean isUnderPressure, long nanos) {
    bytes.update(bytes.total + moreBytes, nanos);
    calls.update(callsSoFar, nanos);
    isBehind = isUnderPressure;
  }

  /** From now on there is no program to hold up. */
  void end() {
    hasEnded = true;
  }

  @Override
  public int next(double lastRatio) {
    if (hasEnded) {
      return bytes.total < SMALL_TRACE_BYTES ? 16 : BinaryTraceWriter.DEFAULT_LEVEL;
    }
    boolean isSlow = floodChunks > 0 ? floodChunks < MOST_FLOOD_CHUNKS : lastRatio < QUICK_RATIO;
    if (isBehind && isSlow && calls.perSecond > FLOOD_CALLS) {
      floodChunks++;
      return FLOOD_LEVEL;
    }
    floodChunks = 0;
    if (bytes.perSecond < CALM_BYTES) {
      return BinaryTraceWriter.DEFAULT_LEVEL;
    }
    return bytes.perSecond > BUSY_BYTES ? 1 : 3;
  }
}
