package dev.gltape.internal.diff.reduce;

/**
 * A piece of the frames before those that are wanted, which a trimmed trace has or lacks as a
 * whole.
 *
 * @param index the frame; for an upload, its call
 */
record Part(Kind kind, long index) implements Comparable<Part> {
  /** In the order in which they are least likely to be missed, from the last to the first. */
  enum Kind {
    /** Everything that is not of the kinds below. */
    STATE,
    /** One call with much data. It is kept only with its frame's state. */
    UPLOAD,
    OFFSCREEN_DRAWS,
    WINDOW_DRAWS
  }

  @Override
  public int compareTo(Part other) {
    return kind != other.kind ? kind.compareTo(other.kind) : Long.compare(index, other.index);
  }
}
