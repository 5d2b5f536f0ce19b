package dev.gltape.internal.target;

import dev.gltape.internal.player.Backends;
import dev.gltape.internal.player.LocalTarget;
import dev.gltape.internal.player.RecordedTarget;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.player.worker.WorkerOptions;
import dev.gltape.internal.player.worker.WorkerTarget;
import dev.gltape.internal.remote.RemoteTarget;
import dev.gltape.internal.schema.BackendChoice;
import java.util.function.Function;

/**
 * Opens {@code recorded}, {@code gpu[:DEVICE]}, {@code spec[:DEVICE]} and {@code
 * gltape://HOST:PORT/TARGET}. Any other name is a {@code BadInputException}.
 *
 * @param remote opens a target on a replay host, given its whole name
 */
public record Targets(WorkerOptions workers, Function<String, Target> remote) {
  public static final String DEFAULT = "gpu";

  /** Drivers run in workers, and {@code spec} in this process. */
  public Target open(String name) {
    return open(name, false);
  }

  /** As {@link #open(String)}, but {@code spec} runs in workers too, under their limits. */
  public Target openIsolated(String name) {
    return open(name, true);
  }

  private Target open(String name, boolean isolated) {
    if (name.equals(RecordedTarget.NAME)) {
      return new RecordedTarget();
    }
    if (name.startsWith(RemoteTarget.SCHEME)) {
      return remote.apply(name);
    }
    BackendChoice choice = Backends.choose(name);
    return isolated || Backends.provider(choice.getScheme()).needsWorker()
        ? new WorkerTarget(name, choice, workers)
        : LocalTarget.of(name, choice);
  }
}
