package dev.gltape.internal.cli;

import dev.gltape.internal.player.worker.WorkerOptions;
import dev.gltape.internal.remote.Credentials;
import dev.gltape.internal.remote.RemoteTarget;
import dev.gltape.internal.target.Targets;

/** The targets of commands that take no target options and talk to no host but their own. */
final class LocalTargets {
  static final Targets INSTANCE =
      new Targets(WorkerOptions.LOCAL, url -> new RemoteTarget(url, Credentials.NONE));

  private LocalTargets() {}
}
