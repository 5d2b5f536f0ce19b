package dev.gltape.internal.spec.stage;

/** Sets of lanes or pixels, as the bits of a long. */
public final class Masks {
  private Masks() {}

  /** The first 0 to 64. */
  public static long first(int count) {
    return count == 0 ? 0 : -1L >>> (Long.SIZE - count);
  }
}
