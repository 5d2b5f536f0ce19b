package dev.gltape.internal.spec.stage;

/**
 * Functions for the inner loops. Unlike {@link Math}'s they give the same bits on every machine,
 * and unlike {@link StrictMath}'s they are quick. The relative error is below 1e-7.
 */
public final class Arithmetic {
  public static final double LOG2_E = 1.4426950408889634;
  private static final double LN_2 = 0.6931471805599453;
  private static final long SQRT_HALF_BITS = 0x3FE6A09E667F3BCDL;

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

  /** For positive values. Zero gives a large negative number. */
  public static double log2(double value) {
    long bits = Double.doubleToRawLongBits(value);
    long exponent = (bits - SQRT_HALF_BITS) >> 52;
    double mantissa = Double.longBitsToDouble(bits - (exponent << 52));
    // The series of atanh, which converges fast between the square roots of 1/2 and 2.
    double s = (mantissa - 1) / (mantissa + 1);
    double s2 = s * s;
    double series = 1 + s2 * (1.0 / 3 + s2 * (1.0 / 5 + s2 * (1.0 / 7 + s2 * (1.0 / 9))));
    return (double) exponent + 2 * LOG2_E * s * series;
  }

  public static double exp2(double value) {
    if (!(value > -1000)) {
      return 0;
    }
    double whole = Math.rint(value < 1000 ? value : 1000);
    double x = (value - whole) * LN_2;
    double tail = 1.0 / 24 + x * (1.0 / 120 + x * (1.0 / 720 + x * (1.0 / 5040)));
    double series = 1 + x * (1 + x * (0.5 + x * (1.0 / 6 + x * tail)));
    return series * Double.longBitsToDouble(((long) whole + 1023) << 52);
  }

  /** As lighting defines it: a negative base counts as 0, and 0 to the power 0 is 1. */
  public static float pow(float base, float exponent) {
    if (exponent == 0) {
      return 1;
    }
    return base > 0 ? (float) exp2(exponent * log2(base)) : 0;
  }

  /**
   * Whether a value passes a comparison function. Its constants' low bits are less, equal, more.
   */
  public static boolean passes(int function, float value, float stored) {
    return (function & (value < stored ? 1 : value == stored ? 2 : 4)) != 0;
  }
}
