package dev.gltape.internal.cli;

import dev.gltape.internal.remote.BuiltInTargets;
import dev.gltape.internal.remote.HostLimits;
import dev.gltape.internal.support.BadInputException;
import java.time.Duration;
import picocli.CommandLine.Option;

/** What {@code serve} takes on. */
final class HostLimitOptions {
  private static final String DEFAULT = " Default: ${DEFAULT-VALUE}.";
  private static final int MIB_SHIFT = 20;
  private static final int MAX_SURFACE_SIDE = 16384;
  private static final int MAX_SECONDS = 1_000_000;
  private static final int MIN_WORKER_MIB = 256;

  @Option(
      names = {"-j", "--jobs"},
      paramLabel = "N",
      description = "Replays at once." + DEFAULT)
  private int jobs = HostLimits.DEFAULT.running();

  @Option(names = "--queue", paramLabel = "N", description = "Replays that may wait." + DEFAULT)
  private int queue = HostLimits.DEFAULT.waiting();

  @Option(
      names = "--max-surface",
      paramLabel = "PIXELS",
      description = "The longest side of a surface." + DEFAULT)
  private int maxSurface = HostLimits.DEFAULT.surfaceSide();

  @Option(
      names = "--cache-size",
      paramLabel = "MB",
      description = "Disk for uploaded traces, and so the largest trace." + DEFAULT)
  private int cacheSize = (int) (HostLimits.DEFAULT.cacheBytes() >> MIB_SHIFT);

  @Option(
      names = "--spool-size",
      paramLabel = "MB",
      description = "Disk for results that clients are slow to take." + DEFAULT)
  private int spoolSize = (int) (HostLimits.DEFAULT.spoolBytes() >> MIB_SHIFT);

  @Option(
      names = "--memory-limit",
      paramLabel = "MB",
      description = "Memory for each worker." + DEFAULT)
  private int memoryLimit = 4096;

  @Option(
      names = "--call-timeout",
      paramLabel = "SECONDS",
      description = "How long one GL call may take before it counts as a hang." + DEFAULT)
  private int callTimeout = 120;

  @Option(
      names = "--client-timeout",
      paramLabel = "SECONDS",
      description = "How long a client may be silent." + DEFAULT)
  private int clientTimeout = (int) HostLimits.DEFAULT.timeout().toSeconds();

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "How long a replay may take, with its upload and its wait." + DEFAULT)
  private int timeLimit = (int) HostLimits.DEFAULT.timeLimit().toSeconds();

  @Option(
      names = "--drain-timeout",
      paramLabel = "SECONDS",
      description = "How long replays may go on after SIGTERM." + DEFAULT)
  private int drainTimeout = 60;

  HostLimits limits() {
    return new HostLimits(
        within("--jobs", jobs, 1, 1024),
        within("--queue", queue, 0, 4096),
        within("--max-surface", maxSurface, 1, MAX_SURFACE_SIDE),
        bytes("--cache-size", cacheSize, 1),
        bytes("--spool-size", spoolSize, 0),
        seconds("--client-timeout", clientTimeout, 1),
        seconds("--time-limit", timeLimit, 1));
  }

  BuiltInTargets targets() {
    return new BuiltInTargets(
        seconds("--call-timeout", callTimeout, 1),
        bytes("--memory-limit", memoryLimit, MIN_WORKER_MIB));
  }

  Duration drainTimeout() {
    return seconds("--drain-timeout", drainTimeout, 0);
  }

  private static long bytes(String option, int mebibytes, int least) {
    return (long) within(option, mebibytes, least, Integer.MAX_VALUE) << MIB_SHIFT;
  }

  private static Duration seconds(String option, int seconds, int least) {
    return Duration.ofSeconds(within(option, seconds, least, MAX_SECONDS));
  }

  private static int within(String option, int value, int least, int most) {
    if (value < least || value > most) {
      throw new BadInputException(
          option + " must be from " + least + " to " + most + ", not " + value);
    }
    return value;
  }
}
