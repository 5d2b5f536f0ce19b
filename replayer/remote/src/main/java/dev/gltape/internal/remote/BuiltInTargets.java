package dev.gltape.internal.remote;

import dev.gltape.internal.player.Backends;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.player.worker.WorkerOptions;
import dev.gltape.internal.player.worker.WorkerTarget;
import dev.gltape.internal.support.BadInputException;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The targets that a host offers: those whose names lead to no file, each replay in a new worker.
 */
public final class BuiltInTargets implements Function<String, Target> {
  private static final Pattern NAME = Pattern.compile("(gpu|spec)(?::([\\w -]{1,64}))?");

  private final WorkerOptions workers;

  public BuiltInTargets(Duration callTimeout, long memoryLimitBytes) {
    workers = new WorkerOptions(callTimeout, memoryLimitBytes, 0, false);
  }

  @Override
  public Target apply(String name) {
    Matcher parts = NAME.matcher(name);
    if (!parts.matches()
        || !Backends.provider(parts.group(1)).isBuiltIn(Objects.toString(parts.group(2), ""))) {
      throw new BadInputException(
          "no such target: a host offers gpu, spec and their built-in devices, and never a file");
    }
    return new WorkerTarget(name, Backends.choose(name), workers);
  }
}
