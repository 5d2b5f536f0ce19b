package dev.gltape.internal.spec.stage;

import dev.gltape.internal.glsl.runtime.ShaderMath;

/** Small functions for the inner loops, which give the same bits on every machine. */
public final class Arithmetic {

  private Arithmetic() {}

  /** Limits to 0..1; NaN gives 0. */
  public static float saturate(float value) {
    return value > 0 ? (value < 1 ? value : 1) : 0;
  }

  /** NaN gives the lower bound. */
  public static double clamp(double value, double low, double high) {
    return value > low ? (value < high ? value : high) : low;
  }

  public static int clamp(int value, int low, int high) {
    return Math.max(low, Math.min(value, high));
  }

  /** Rounds down, for values well inside the range of an int. */
  public static int floor(float value) {
    int truncated = (int) value;
    return value < truncated ? truncated - 1 : truncated;
  }

  /** To the nearest int, ties to even. Adding 1.5 × 2^52 leaves it in the low bits. */
  public static int round(double value) {
    return (int) Double.doubleToRawLongBits(value + 0x1.8p52);
  }

  /** The same, for values below 2^22 in size. Others, and NaN, give results no nearer to 0. */
  public static int roundSmall(float value) {
    return Float.floatToRawIntBits(value + 0x1.8p23f) - 0x4B400000;
  }

  /** As lighting defines it: a negative base counts as 0, and 0 to the power 0 is 1. */
  public static float pow(float base, float exponent) {
    if (exponent == 0) {
      return 1;
    }
    return base > 0 ? ShaderMath.pow(base, exponent) : 0;
  }

  /**
   * Whether a value passes a comparison function. Its constants' low bits are less, equal, more.
   */
  public static boolean passes(int function, float value, float stored) {
    return (function & (value < stored ? 1 : value == stored ? 2 : 4)) != 0;
  }
}
