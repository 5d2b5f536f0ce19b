package dev.gltape.internal.player.worker;

import java.time.Duration;

/**
 * The limits of a worker process.
 *
 * @param callTimeout how long one call may take before it counts as a hang
 * @param memoryLimitBytes for the Java heap and, on Linux, the resident size; 0 for no limit
 * @param maxSurfaceSide as in {@code Plan}, whose own limit holds too
 * @param warm whether a worker serves many replays; otherwise each has one that was never used
 */
public record WorkerOptions(
    Duration callTimeout, long memoryLimitBytes, int maxSurfaceSide, boolean warm) {

  public static final WorkerOptions LOCAL = new WorkerOptions(Duration.ofMinutes(2), 0, 0, true);
}
