package dev.gltape.internal.diff.reduce;

/** Hears of each replay that a reduction tries. */
public interface Progress {
  /**
   * Another trial is over.
   *
   * @param calls how many calls the smallest trace that still works has
   */
  void tried(int trials, long calls);
}
