package dev.gltape.internal.rules;

/** Arithmetic on sizes that neither overflows nor makes a size out of negative numbers. */
public final class Sizes {
  /** Stands for any size beyond all memory. */
  public static final long TOO_LARGE = 1L << 60;

  private Sizes() {}

  public static long add(long a, long b) {
    return a >= TOO_LARGE || b >= TOO_LARGE ? TOO_LARGE : bounded(bounded(a) + bounded(b));
  }

  public static long subtract(long a, long b) {
    return add(a, -bounded(b));
  }

  /** 0 unless both are positive. */
  public static long multiply(long a, long b) {
    if (a <= 0 || b <= 0) {
      return 0;
    }
    return Math.multiplyHigh(a, b) != 0 || a * b < 0 ? TOO_LARGE : bounded(a * b);
  }

  /** Rounds down; 0 unless both are positive. */
  public static long divide(long a, long b) {
    if (a <= 0 || b <= 0) {
      return 0;
    }
    return a >= TOO_LARGE ? TOO_LARGE : a / b;
  }

  static long divideUp(long a, long b) {
    return divide(add(a, b - 1), b);
  }

  private static long bounded(long size) {
    return Math.max(-TOO_LARGE, Math.min(TOO_LARGE, size));
  }
}
