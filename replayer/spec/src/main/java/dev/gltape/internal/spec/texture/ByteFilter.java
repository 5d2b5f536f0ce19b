package dev.gltape.internal.spec.texture;

import static dev.gltape.internal.spec.stage.Arithmetic.clamp;

import dev.gltape.internal.spec.stage.Lookup;

/**
 * {@link TexelFilter} for the commonest textures, in integers: two channels share a long, and
 * positions have 12 bits below the texel.
 */
final class ByteFilter {
  private static final int BITS = 12;
  private static final int ONE = 1 << BITS;
  private static final float TO_UNIT = 1f / 255 / ONE / ONE;
  private static final long LOW_HALF = 0xFFFFFFFFL;

  private final boolean repeatS;
  private final boolean repeatT;

  ByteFilter(boolean repeatS, boolean repeatT) {
    this.repeatS = repeatS;
    this.repeatT = repeatT;
  }

  /** Mixes a level's filtered value into a lane's result; a weight of 1 replaces the result. */
  void filter(Level level, boolean linear, float weight, Lookup lookup, int lane) {
    int width = level.width;
    int height = level.height;
    int[] words = level.texels.words;
    int u = position(lookup.coordinates[0][lane], width, repeatS);
    int v = position(lookup.coordinates[1][lane], height, repeatT);
    long redBlue;
    long greenAlpha;
    if (linear) {
      u -= ONE / 2;
      v -= ONE / 2;
      int left = wrap(u >> BITS, width, repeatS);
      int right = wrap((u >> BITS) + 1, width, repeatS);
      int below = wrap(v >> BITS, height, repeatT) * width;
      int above = wrap((v >> BITS) + 1, height, repeatT) * width;
      int a = u & (ONE - 1);
      int b = v & (ONE - 1);
      long w11 = (long) a * b;
      long w10 = ((long) a << BITS) - w11;
      long w01 = ((long) b << BITS) - w11;
      long w00 = (long) ONE * ONE - w10 - w01 - w11;
      int t00 = words[below + left];
      int t10 = words[below + right];
      int t01 = words[above + left];
      int t11 = words[above + right];
      redBlue = spread(t00) * w00 + spread(t10) * w10 + spread(t01) * w01 + spread(t11) * w11;
      greenAlpha =
          spread(t00 >> 8) * w00
              + spread(t10 >> 8) * w10
              + spread(t01 >> 8) * w01
              + spread(t11 >> 8) * w11;
    } else {
      int texel = words[wrap(v >> BITS, height, repeatT) * width + wrap(u >> BITS, width, repeatS)];
      redBlue = spread(texel) << (2 * BITS);
      greenAlpha = spread(texel >> 8) << (2 * BITS);
    }
    float[][] result = lookup.result;
    mix(result[0], lane, redBlue & LOW_HALF, weight);
    mix(result[1], lane, greenAlpha & LOW_HALF, weight);
    mix(result[2], lane, redBlue >>> 32, weight);
    mix(result[3], lane, greenAlpha >>> 32, weight);
  }

  private static void mix(float[] row, int lane, long sum, float weight) {
    float value = (float) sum * TO_UNIT;
    row[lane] = weight == 1 ? value : row[lane] + weight * (value - row[lane]);
  }

  /** Bytes 0 and 2 of a texel, at bits 0 and 32. */
  private static long spread(int texel) {
    return (texel & 0xFF) | ((long) (texel & 0xFF0000) << 16);
  }

  /** From 0 to the size, in fixed point. */
  private static int position(float coordinate, int size, boolean repeat) {
    double unit = repeat ? coordinate - Math.floor(coordinate) : coordinate;
    return clamp((int) (unit * (size << BITS)), 0, size << BITS);
  }

  /** For an index that is at most one texel outside. */
  private static int wrap(int i, int size, boolean repeat) {
    if (i >= 0 && i < size) {
      return i;
    }
    return (i < 0) == repeat ? size - 1 : 0;
  }
}
