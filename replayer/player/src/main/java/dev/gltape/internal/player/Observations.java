package dev.gltape.internal.player;

import dev.gltape.internal.schema.Failure;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.trace.TraceSource;
import java.util.ArrayList;
import java.util.List;

/** Makes and reads observations. */
public final class Observations {
  private Observations() {}

  public static boolean isLast(Observation observation) {
    return observation.hasFinished() || observation.hasFailure();
  }

  /** A failure that belongs to no call. */
  public static Observation failure(Failure.Kind kind, String message) {
    return Observation.newBuilder()
        .setFailure(Failure.newBuilder().setKind(kind).setMessage(message))
        .build();
  }

  /** A failure in words, after its call if it has one: {@code call 12 glEnd: ...}. */
  public static String describeFailure(Observation failed) {
    String message = failed.getFailure().getMessage();
    return failed.getFunction().isEmpty()
        ? message
        : "call " + (failed.getCalls() - 1) + " " + failed.getFunction() + ": " + message;
  }

  public static TargetException toException(Observation failed) {
    return new TargetException(failed.getFailure().getKind(), describeFailure(failed));
  }

  /** Every observation of a replay, the last one included. Only for plans that ask for little. */
  public static List<Observation> all(Target target, TraceSource trace, Plan plan) {
    List<Observation> all = new ArrayList<>();
    try (Replay replay = target.start(trace, plan)) {
      do {
        all.add(replay.next());
      } while (!isLast(all.get(all.size() - 1)));
    }
    return all;
  }
}
