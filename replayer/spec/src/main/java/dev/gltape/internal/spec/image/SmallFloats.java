package dev.gltape.internal.spec.image;

import dev.gltape.internal.glsl.runtime.ShaderMath;
import dev.gltape.internal.spec.stage.Arithmetic;

/**
 * Packed floats with five bits of exponent: the unsigned ones, and those that share an exponent.
 */
final class SmallFloats {
  private static final int BIAS = 15;
  private static final int SPECIAL_EXPONENT = 31;

  private static final int HALF_MANTISSA = 10;
  private static final int SHARED_MANTISSA = 9;
  private static final float LARGEST_HALF = 65504;
  private static final double LARGEST_SHARED = 65408;

  private SmallFloats() {}

  /**
   * The nearest value that a float of 16, 11 or 10 bits holds. One of another size is as it was.
   */
  static float round(float value, int size) {
    if (size != Short.SIZE) {
      return size == 10 || size == 11 ? fromUnsigned(toUnsigned(value, size - 5), size - 5) : value;
    }
    if (value != 0 && !(Math.abs(value) >= 0x1p-14f && Math.abs(value) <= LARGEST_HALF)) {
      return ShaderMath.fromHalf(ShaderMath.toHalf(value));
    }
    // A normal half is a float without the last 13 bits. Ties go to even.
    int bits = Float.floatToRawIntBits(value);
    return Float.intBitsToFloat((bits + 0xFFF + ((bits >> 13) & 1)) & ~0x1FFF);
  }

  /** Each is a half float without its sign and its last bits. */
  static float fromUnsigned(int bits, int mantissaBits) {
    return ShaderMath.fromHalf(bits << (HALF_MANTISSA - mantissaBits));
  }

  /** Negative values become 0, and finite values stay finite. */
  static int toUnsigned(float value, int mantissaBits) {
    int bits = ShaderMath.toSmallFloat(value < 0 ? 0 : Math.abs(value), mantissaBits);
    return Float.isFinite(value) ? Math.min(bits, (SPECIAL_EXPONENT << mantissaBits) - 1) : bits;
  }

  static void fromShared(int bits, double[] rgb, int at) {
    for (int c = 0; c < 3; c++) {
      int mantissa = (bits >>> (SHARED_MANTISSA * c)) & 0x1FF;
      rgb[at + c] = Math.scalb((double) mantissa, (bits >>> 27) - BIAS - SHARED_MANTISSA);
    }
  }

  static int toShared(double[] rgb, int at) {
    double largest = 0;
    for (int c = 0; c < 3; c++) {
      largest = Math.max(largest, Arithmetic.clamp(rgb[at + c], 0, LARGEST_SHARED));
    }
    int exponent = Math.max(Math.getExponent(largest), -BIAS - 1) + 1;
    if (Math.round(Math.scalb(largest, SHARED_MANTISSA - exponent)) == 1 << SHARED_MANTISSA) {
      exponent++;
    }
    int bits = (exponent + BIAS) << 27;
    for (int c = 0; c < 3; c++) {
      double value = Arithmetic.clamp(rgb[at + c], 0, LARGEST_SHARED);
      bits |=
          (int) Math.round(Math.scalb(value, SHARED_MANTISSA - exponent)) << (SHARED_MANTISSA * c);
    }
    return bits;
  }
}
