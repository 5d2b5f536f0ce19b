package dev.gltape.internal.ring;

/** Which frames get a checkpoint. */
public enum Checkpoints {
  /** The first frame, and then as many as {@link CheckpointBudget} allows. */
  AUTO,
  ALL,
  NONE
}
