package dev.gltape.internal.target;

import dev.gltape.internal.player.worker.WorkerOptions;
import dev.gltape.internal.remote.Credentials;
import dev.gltape.internal.remote.RemoteTarget;

/** Targets as a command with no options would open them. */
public final class DefaultTargets {
  public static final Targets INSTANCE =
      new Targets(WorkerOptions.LOCAL, url -> new RemoteTarget(url, Credentials.fromEnvironment()));

  private DefaultTargets() {}
}
