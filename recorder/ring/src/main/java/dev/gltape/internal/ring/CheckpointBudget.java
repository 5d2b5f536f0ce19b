package dev.gltape.internal.ring;

import java.util.function.BooleanSupplier;

/** Decides which frames get a checkpoint. The native tap follows the same rule. */
public final class CheckpointBudget {
  /**
   * After a checkpoint the program runs undisturbed for this many times what it cost. That is 1% in
   * the program, which leaves room for the drain's compressing on a core that they may share.
   */
  public static final int REST_FACTOR = 100;

  /** Quick checkpoints would otherwise make up most of a trace. */
  public static final long LEAST_REST_NANOS = 1_000_000_000;

  private final Checkpoints mode;
  private final BooleanSupplier isLastFrame;
  private volatile long due = System.nanoTime();

  CheckpointBudget(Checkpoints mode, BooleanSupplier isLastFrame) {
    this.mode = mode;
    this.isLastFrame = isLastFrame;
  }

  /** Whether the frame that is about to be swapped gets one. */
  public boolean isDue() {
    return mode == Checkpoints.ALL
        || (mode == Checkpoints.AUTO
            && (System.nanoTime() - due >= 0 || isLastFrame.getAsBoolean()));
  }

  /** Whether any are wanted: drawing that no swap follows gets one whatever it costs. */
  public boolean isEnabled() {
    return mode != Checkpoints.NONE;
  }

  /** Notes the cost of a checkpoint that has just been written. */
  public void spent(long nanoseconds) {
    due = System.nanoTime() + Math.max(LEAST_REST_NANOS, REST_FACTOR * nanoseconds);
  }
}
