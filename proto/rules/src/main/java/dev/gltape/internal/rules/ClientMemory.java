package dev.gltape.internal.rules;

/** The program's own memory, as a draw reads it: a tap copies it, and a replay checks for it. */
public interface ClientMemory {
  /**
   * Says that the draw reads these bytes. The size is positive, and may be absurdly large.
   *
   * @return whether they are there
   */
  boolean require(long address, long size);

  /** An unsigned number of 1, 2 or 4 bytes, inside the range that was last required. */
  long read(long address, int size);
}
