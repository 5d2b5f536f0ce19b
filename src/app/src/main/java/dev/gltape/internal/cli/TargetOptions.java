package dev.gltape.internal.cli;

import dev.gltape.internal.player.Target;
import dev.gltape.internal.player.worker.WorkerOptions;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.target.Targets;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that opens a target. */
final class TargetOptions {
  /** For the description of an option that takes a target. */
  static final String TARGETS =
      "recorded, gpu, gpu:DEVICE, spec, spec:DEVICE or gltape://HOST:PORT/TARGET.";

  private static final int LEAST_MEGABYTES = 128;

  @Mixin private RemoteOptions remote;

  @Option(
      names = "--call-timeout",
      paramLabel = "SECONDS",
      description = "How long one call may take on this machine. Default: 120 on gpu.")
  private @Nullable Double callTimeout;

  @Option(
      names = "--memory-limit",
      paramLabel = "MB",
      description = "The most memory that one replay may use on this machine. Default: no limit.")
  private @Nullable Integer memoryLimit;

  /** Only a worker can be held to a limit, so asking for one moves {@code spec} into a worker. */
  Target open(String name) {
    return isLimited() ? targets().openIsolated(name) : targets().open(name);
  }

  Target openIsolated(String name) {
    return targets().openIsolated(name);
  }

  private boolean isLimited() {
    return callTimeout != null || memoryLimit != null;
  }

  private Targets targets() {
    return new Targets(isLimited() ? limits() : WorkerOptions.LOCAL, remote::open);
  }

  private WorkerOptions limits() {
    if (callTimeout != null && !(callTimeout > 0)) {
      throw new BadInputException("--call-timeout must be more than 0");
    }
    if (memoryLimit != null && memoryLimit < LEAST_MEGABYTES) {
      throw new BadInputException("--memory-limit must be at least " + LEAST_MEGABYTES);
    }
    Duration timeout =
        callTimeout == null
            ? WorkerOptions.LOCAL.callTimeout()
            : Duration.ofMillis((long) (callTimeout * 1000));
    long bytes = memoryLimit == null ? 0 : (long) memoryLimit << 20;
    return new WorkerOptions(timeout, bytes, 0, true);
  }
}
