package dev.gltape.internal.ring;

/** Which frames get a checkpoint. */
public enum Checkpoints {
  /** The first frame, and then as many as {@link CheckpointBudget} allows. */
  AUTO(0),
  ALL(1),
  NONE(2);

  private final int code;

  Checkpoints(int code) {
    this.code = code;
  }

  /** What stands for this mode in the session file. */
  public int code() {
    return code;
  }

  static Checkpoints of(long code) {
    return code == ALL.code ? ALL : code == NONE.code ? NONE : AUTO;
  }
}
