package dev.gltape.internal.diff;

import dev.gltape.internal.diff.judge.Limits;
import dev.gltape.internal.player.Observations;
import dev.gltape.internal.player.Replay;
import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.schema.Device;
import dev.gltape.internal.schema.Failure;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Plan;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One side's observations, less its device and warnings, which it keeps. */
final class Feed implements AutoCloseable {
  private static final int MAX_WARNINGS = 8;

  private final String label;
  private final Replay replay;
  private final Set<String> warnings = new LinkedHashSet<>();
  private Device device = Device.getDefaultInstance();
  private @Nullable Limits limits;
  private @Nullable Observation ahead;

  Feed(Party party, Side side, Plan plan) {
    label = party + " (" + side.target().name() + ")";
    replay = side.target().start(side.trace(), plan);
  }

  /** The next observation; {@code finished} for ever at the end. A failure is an exception. */
  Observation peek() {
    while (ahead == null) {
      Observation next = replay.next();
      if (next.hasDevice()) {
        device = next.getDevice();
        limits = null;
      } else if (!next.hasWarning()) {
        ahead = next;
      } else if (warnings.size() < MAX_WARNINGS) {
        warnings.add(label + ": " + next.getWarning());
      }
    }
    if (ahead.hasFailure()) {
      Failure.Kind kind = ahead.getFailure().getKind();
      String side = kind == Failure.Kind.BAD_TRACE ? "" : label + ": ";
      throw new TargetException(kind, side + Observations.describeFailure(ahead));
    }
    return ahead;
  }

  Observation take() {
    Observation taken = peek();
    ahead = taken.hasFinished() ? taken : null;
    return taken;
  }

  boolean isFinished() {
    return peek().hasFinished();
  }

  /** That of the context that was last made current for the first time. */
  Device device() {
    return device;
  }

  Limits limits() {
    if (limits == null) {
      limits = new Limits(device);
    }
    return limits;
  }

  Set<String> warnings() {
    return warnings;
  }

  @Override
  public void close() {
    replay.close();
  }
}
