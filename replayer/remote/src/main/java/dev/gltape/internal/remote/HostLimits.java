package dev.gltape.internal.remote;

import java.time.Duration;

/**
 * What a host will take on.
 *
 * @param running replays that may have a worker at once
 * @param waiting replays that may be uploading or queued when the workers are all busy
 * @param surfaceSide the width and height, in pixels, of the largest surface
 * @param cacheBytes disk for traces, and so also the largest trace
 * @param spoolBytes disk for observations that their clients have not yet taken
 * @param timeout the longest silence of a client, and its time to greet and to ask
 * @param timeLimit the longest that a replay may take, from its request until its client hangs up
 */
public record HostLimits(
    int running,
    int waiting,
    int surfaceSide,
    long cacheBytes,
    long spoolBytes,
    Duration timeout,
    Duration timeLimit) {
  public static final HostLimits DEFAULT =
      new HostLimits(
          Math.max(2, Runtime.getRuntime().availableProcessors()),
          64,
          8192,
          10L << 30,
          2L << 30,
          Duration.ofSeconds(60),
          Duration.ofHours(1));
}
