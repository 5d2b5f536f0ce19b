package dev.gltape.internal.spec.texture;

import dev.gltape.internal.spec.stage.Lookup;

/**
 * {@link TexelFilter} for the commonest textures, in integers: two channels share a long, and
 * positions have 12 bits below the texel.
 */
final class ByteFilter {
  private static final int BITS = 12;
  private static final int ONE = 1 << BITS;

  /** The bits below the point of a coordinate. With a size's 15, they fit in a long. */
  private static final int COORDINATE_BITS = 40;

  private static final long WHOLE = 1L << COORDINATE_BITS;

  /** The bits of a channel's weighted sum that do not fit in the fraction of a float. */
  private static final int DROPPED_BITS = 9;

  private static final float TO_UNIT = 1f / 255 / ONE / ONE * (1 << DROPPED_BITS);
  private static final float TWO_TO_23 = 0x1p23f;
  private static final int TWO_TO_23_BITS = 0x4B00_0000;

  private final boolean repeatS;
  private final boolean repeatT;

  ByteFilter(boolean repeatS, boolean repeatT) {
    this.repeatS = repeatS;
    this.repeatT = repeatT;
  }

  /** Puts a level's filtered value in some lanes of four rows. */
  void filter(Level level, boolean linear, Lookup lookup, long lanes, float[][] result) {
    if (linear) {
      linear(level, lookup, lanes, result);
    } else {
      nearest(level, lookup, lanes, result);
    }
  }

  private void nearest(Level level, Lookup lookup, long lanes, float[][] result) {
    int width = level.width;
    int height = level.height;
    int[] words = level.texels.words;
    float[] s = lookup.coordinates[0];
    float[] t = lookup.coordinates[1];
    float[] red = result[0];
    float[] green = result[1];
    float[] blue = result[2];
    float[] alpha = result[3];
    for (long rest = lanes; rest != 0; rest &= rest - 1) {
      int lane = Long.numberOfTrailingZeros(rest);
      int i = Math.min(position(s[lane], width, repeatS) >> BITS, width - 1);
      int j = Math.min(position(t[lane], height, repeatT) >> BITS, height - 1);
      int texel = words[j * width + i];
      red[lane] = toUnit(texel << 24);
      green[lane] = toUnit((texel >> 8) << 24);
      blue[lane] = toUnit((texel >> 16) << 24);
      alpha[lane] = toUnit((texel >> 24) << 24);
    }
  }

  private void linear(Level level, Lookup lookup, long lanes, float[][] result) {
    int width = level.width;
    int height = level.height;
    int[] words = level.texels.words;
    float[] s = lookup.coordinates[0];
    float[] t = lookup.coordinates[1];
    float[] red = result[0];
    float[] green = result[1];
    float[] blue = result[2];
    float[] alpha = result[3];
    for (long rest = lanes; rest != 0; rest &= rest - 1) {
      int lane = Long.numberOfTrailingZeros(rest);
      int u = position(s[lane], width, repeatS) - ONE / 2;
      int v = position(t[lane], height, repeatT) - ONE / 2;
      int left = lower(u >> BITS, width, repeatS);
      int right = upper(u >> BITS, width, repeatS);
      int below = lower(v >> BITS, height, repeatT) * width;
      int above = upper(v >> BITS, height, repeatT) * width;
      int a = u & (ONE - 1);
      int b = v & (ONE - 1);
      int w11 = a * b;
      int w10 = (a << BITS) - w11;
      int w01 = (b << BITS) - w11;
      int w00 = ONE * ONE - w10 - w01 - w11;
      long t00 = parted(words[below + left]);
      long t10 = parted(words[below + right]);
      long t01 = parted(words[above + left]);
      long t11 = parted(words[above + right]);
      long redBlue = even(t00) * w00 + even(t10) * w10 + even(t01) * w01 + even(t11) * w11;
      long greenAlpha =
          even(t00 >> 8) * w00 + even(t10 >> 8) * w10 + even(t01 >> 8) * w01 + even(t11 >> 8) * w11;
      red[lane] = toUnit((int) redBlue);
      green[lane] = toUnit((int) greenAlpha);
      blue[lane] = toUnit((int) (redBlue >>> 32));
      alpha[lane] = toUnit((int) (greenAlpha >>> 32));
    }
  }

  /**
   * Scales an unsigned sum. It becomes a float's fraction, since on x86 a cast from an integer
   * waits for the last user of its register, which would chain each lane to the one before.
   */
  private static float toUnit(int sum) {
    return (Float.intBitsToFloat(TWO_TO_23_BITS | (sum >>> DROPPED_BITS)) - TWO_TO_23) * TO_UNIT;
  }

  /** A texel with its upper two bytes moved to bit 32. */
  private static long parted(int texel) {
    return (texel & 0xFFFF) | ((long) (texel >>> 16) << 32);
  }

  private static long even(long parted) {
    return parted & 0xFF_0000_00FFL;
  }

  /** From 0 to the size, in fixed point. */
  private static int position(float coordinate, int size, boolean repeat) {
    long fixed = (long) (coordinate * WHOLE);
    long unit = repeat ? fixed & (WHOLE - 1) : fixed < 0 ? 0 : fixed > WHOLE ? WHOLE : fixed;
    return (int) ((unit * size) >>> (COORDINATE_BITS - BITS));
  }

  /** Wraps an index from -1 to the last. */
  private static int lower(int i, int size, boolean repeat) {
    return i >= 0 ? i : repeat ? size - 1 : 0;
  }

  /** Wraps the index after one from -1 to the last. */
  private static int upper(int i, int size, boolean repeat) {
    return i + 1 < size ? i + 1 : repeat ? 0 : i;
  }
}
