package dev.gltape.internal.diff;

import dev.gltape.internal.player.Target;
import dev.gltape.internal.trace.TraceSource;

/** A trace, and where to replay it. */
public record Side(TraceSource trace, Target target) {
  public static final String RECORDED = "recorded";

  /** Whether it can show only what the trace holds: results and checkpoints. */
  public boolean isRecorded() {
    return target.name().equals(RECORDED);
  }
}
