package dev.gltape.internal.player;

import dev.gltape.internal.schema.Failure;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.support.FileErrors;
import dev.gltape.internal.trace.TraceSource;
import java.io.IOException;
import java.io.UncheckedIOException;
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

  /** What a throwable that ended a replay means to its user. */
  public static Failure toFailure(Throwable cause) {
    Failure.Kind kind = Failure.Kind.CRASH;
    String message = String.valueOf(cause.getMessage());
    if (cause instanceof TargetException refusal) {
      kind = refusal.kind();
    } else if (cause instanceof BadInputException) {
      kind = Failure.Kind.BAD_TRACE;
    } else if (cause instanceof UncheckedIOException && cause.getCause() instanceof IOException e) {
      kind = Failure.Kind.UNAVAILABLE;
      message = "cannot read the trace: " + FileErrors.describe(e);
    } else if (cause instanceof OutOfMemoryError) {
      kind = Failure.Kind.LIMIT;
      message = "out of memory";
    } else {
      message = "internal error: " + cause + "; GLTAPE_DEBUG=1 shows where";
      if (System.getenv("GLTAPE_DEBUG") != null) {
        cause.printStackTrace();
      }
    }
    return Failure.newBuilder().setKind(kind).setMessage(message).build();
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
