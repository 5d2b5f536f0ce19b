package dev.gltape.internal.glsl.runtime;

/**
 * The scalar operations that are not JVM instructions. Each gives the same bits on every machine:
 * none uses a method of {@link Math} that may differ between processors. Where GLSL leaves a result
 * undefined, it is defined here.
 */
public final class ShaderMath {
  private static final double LN_2 = 0.6931471805599453;

  /** Beyond this, subtracting a multiple of pi in doubles loses digits that a float shows. */
  private static final float LARGE_ANGLE = 1e5f;

  /** Enough to overflow or underflow a float, and small enough for a double's exponent. */
  private static final int EXPONENT_RANGE = 200;

  private static final int HALF_FRACTION_BITS = 10;
  private static final int DOUBLE_FRACTION_BITS = 52;
  private static final long HALF_SQRT_2_BITS = 0x3fe6a09e667f3bcdL;

  private ShaderMath() {}

  public static float abs(float x) {
    return Math.abs(x);
  }

  public static int abs(int a) {
    return Math.abs(a);
  }

  /** Prefers a number to NaN, as hardware does, so that clamping a NaN gives a bound. */
  public static float min(float x, float y) {
    return y < x || Float.isNaN(x) ? y : x;
  }

  public static int min(int a, int b) {
    return Math.min(a, b);
  }

  public static float max(float x, float y) {
    return x < y || Float.isNaN(x) ? y : x;
  }

  public static int max(int a, int b) {
    return Math.max(a, b);
  }

  public static int minUnsigned(int a, int b) {
    return lessUnsigned(a, b) != 0 ? a : b;
  }

  public static int maxUnsigned(int a, int b) {
    return lessUnsigned(a, b) != 0 ? b : a;
  }

  public static float select(int condition, float whenTrue, float whenFalse) {
    return condition != 0 ? whenTrue : whenFalse;
  }

  public static int select(int condition, int whenTrue, int whenFalse) {
    return condition != 0 ? whenTrue : whenFalse;
  }

  public static int less(float x, float y) {
    return x < y ? 1 : 0;
  }

  public static int less(int a, int b) {
    return a < b ? 1 : 0;
  }

  public static int lessEqual(float x, float y) {
    return x <= y ? 1 : 0;
  }

  public static int lessEqual(int a, int b) {
    return a <= b ? 1 : 0;
  }

  public static int lessUnsigned(int a, int b) {
    return less(a + Integer.MIN_VALUE, b + Integer.MIN_VALUE);
  }

  public static int equal(float x, float y) {
    return x == y ? 1 : 0;
  }

  public static int equal(int a, int b) {
    return a == b ? 1 : 0;
  }

  public static int divide(int a, int b) {
    return b == 0 ? 0 : a / b;
  }

  public static int remainder(int a, int b) {
    return b == 0 ? 0 : a % b;
  }

  public static int divideUnsigned(int a, int b) {
    return b == 0 ? -1 : Integer.divideUnsigned(a, b);
  }

  public static int remainderUnsigned(int a, int b) {
    return b == 0 ? -1 : Integer.remainderUnsigned(a, b);
  }

  public static float floor(float x) {
    return (float) Math.floor(x);
  }

  public static float ceil(float x) {
    return (float) Math.ceil(x);
  }

  public static float trunc(float x) {
    return x < 0 ? ceil(x) : floor(x);
  }

  public static float roundEven(float x) {
    return (float) Math.rint(x);
  }

  public static float sqrt(float x) {
    return (float) Math.sqrt(x);
  }

  public static float sin(float x) {
    if (Math.abs(x) > LARGE_ANGLE) {
      return (float) StrictMath.sin(x);
    }
    double halfTurns = Math.rint(x * (1 / Math.PI));
    return (float) (alternate(halfTurns) * sineSeries(x - halfTurns * Math.PI));
  }

  public static float cos(float x) {
    if (Math.abs(x) > LARGE_ANGLE) {
      return (float) StrictMath.cos(x);
    }
    double halfTurns = Math.rint(x * (1 / Math.PI) + 0.5);
    return (float) (alternate(halfTurns) * sineSeries(x - (halfTurns - 0.5) * Math.PI));
  }

  public static float asin(float x) {
    return (float) StrictMath.asin(x);
  }

  public static float acos(float x) {
    return (float) StrictMath.acos(x);
  }

  public static float atan(float y, float x) {
    return (float) StrictMath.atan2(y, x);
  }

  public static float exp2(float x) {
    return powerOfTwo(x);
  }

  public static float log2(float x) {
    return (float) logarithm(x);
  }

  /** NaN for a negative base, whatever the exponent, and 0 for a base of 0 to the power 0. */
  public static float pow(float x, float y) {
    return x == 0 && y >= 0 ? 0 : powerOfTwo(y * logarithm(x));
  }

  public static int toUnsigned(float x) {
    return (int) (long) x;
  }

  public static float fromUnsigned(int a) {
    return (float) Integer.toUnsignedLong(a);
  }

  /** Gives every NaN the same bits, since processors make different ones. */
  public static int toBits(float x) {
    return Float.floatToIntBits(x);
  }

  public static float fromBits(int a) {
    return Float.intBitsToFloat(a);
  }

  /** The nearest 16-bit float, ties to even. */
  public static int toHalf(float x) {
    int sign = Float.isNaN(x) ? 0 : (Float.floatToRawIntBits(x) >>> 16) & 0x8000;
    return sign | toSmallFloat(Math.abs(x), HALF_FRACTION_BITS);
  }

  /** The nearest float, ties to even, that has no sign and the five exponent bits of a half. */
  public static int toSmallFloat(float magnitude, int fractionBits) {
    if (!(magnitude < 0x1p16f)) {
      return (0x1f << fractionBits) | (Float.isNaN(magnitude) ? 1 << (fractionBits - 1) : 0);
    }
    int exponent = Math.max(Math.getExponent(magnitude), -14);
    int significand = (int) Math.rint(magnitude * twoToThe(fractionBits - exponent));
    return ((exponent + 14) << fractionBits) + significand;
  }

  /** The value of the 16-bit float in the low bits. */
  public static float fromHalf(int half) {
    int exponent = (half >> HALF_FRACTION_BITS) & 0x1f;
    int fraction = half & 0x3ff;
    float magnitude;
    if (exponent == 0x1f) {
      magnitude = fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN;
    } else {
      magnitude = exponent == 0 ? fraction * 0x1p-24f : (fraction + 1024) * twoToThe(exponent - 25);
    }
    return (half & 0x8000) == 0 ? magnitude : -magnitude;
  }

  private static float twoToThe(int exponent) {
    return Float.intBitsToFloat((exponent + Float.MAX_EXPONENT) << 23);
  }

  private static double alternate(double count) {
    return 1 - 2 * ((int) count & 1);
  }

  /** Taylor's series, within 1e-9 for a quarter turn either way. */
  private static double sineSeries(double r) {
    double s = r * r;
    double tail = 1 / 362880.0 + s * (-1 / 39916800.0 + s * (1 / 6227020800.0));
    return r * (1 + s * (-1 / 6.0 + s * (1 / 120.0 + s * (-1 / 5040.0 + s * tail))));
  }

  private static float powerOfTwo(double x) {
    if (!(Math.abs(x) < EXPONENT_RANGE)) {
      return x < 0 ? 0 : (float) x * Float.POSITIVE_INFINITY;
    }
    double whole = Math.rint(x);
    double r = (x - whole) * LN_2;
    double s = r * r;
    double even = 1 + s * (1 / 2.0 + s * (1 / 24.0 + s * (1 / 720.0)));
    double odd = r * (1 + s * (1 / 6.0 + s * (1 / 120.0 + s * (1 / 5040.0))));
    long scale = ((long) (int) whole + Double.MAX_EXPONENT) << DOUBLE_FRACTION_BITS;
    return (float) ((even + odd) * Double.longBitsToDouble(scale));
  }

  /** Base 2, by the series of atanh for a significand between the root of 2 and half of that. */
  private static double logarithm(float x) {
    if (!(x > 0 && x < Float.POSITIVE_INFINITY)) {
      return x == 0 ? Double.NEGATIVE_INFINITY : x > 0 ? x : Double.NaN;
    }
    long bits = Double.doubleToRawLongBits(x);
    long exponent = (bits - HALF_SQRT_2_BITS) >> DOUBLE_FRACTION_BITS;
    double significand = Double.longBitsToDouble(bits - (exponent << DOUBLE_FRACTION_BITS));
    double r = (significand - 1) / (significand + 1);
    double s = r * r;
    double series = 1 + s * (1 / 3.0 + s * (1 / 5.0 + s * (1 / 7.0 + s * (1 / 9.0))));
    return (int) exponent + r * (2 / LN_2) * series;
  }
}
