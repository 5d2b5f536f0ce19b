package dev.gltape.internal.spec.texture;

import org.jspecify.annotations.Nullable;

/**
 * {@link TexelFilter} for the commonest textures: flat images whose texels need no finer weights
 * than its 12 bits. Bytes are filtered in integers, with two channels to a long.
 */
final class PlaneFilter {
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
  private static final float[] UNIT_BYTES = new float[256];

  static {
    for (int i = 0; i < UNIT_BYTES.length; i++) {
      UNIT_BYTES[i] = toUnit(i << 24);
    }
  }

  /** How an axis treats what lies outside the image. */
  enum Wrap {
    REPEAT,
    CLAMP_TO_EDGE,
    /** Any other way, for which only lanes that stay inside the image are filtered here. */
    OTHER
  }

  private final boolean repeatS;
  private final boolean repeatT;
  private final boolean insideOnly;

  /** Null for plain bytes. */
  private final @Nullable FloatMixer floats;

  PlaneFilter(Wrap s, Wrap t, @Nullable FloatMixer floats) {
    this.floats = floats;
    repeatS = s == Wrap.REPEAT;
    repeatT = t == Wrap.REPEAT;
    insideOnly = s == Wrap.OTHER || t == Wrap.OTHER;
  }

  /** Those of some lanes that it can filter in a level, and so in any larger one. */
  long within(Level level, boolean linear, float[] s, float[] t, long lanes) {
    if (!insideOnly) {
      return lanes;
    }
    float marginS = linear ? 0.5f / level.width : 0;
    float marginT = linear ? 0.5f / level.height : 0;
    long inside = 0;
    for (long rest = lanes; rest != 0; rest &= rest - 1) {
      int lane = Long.numberOfTrailingZeros(rest);
      if (s[lane] >= marginS
          && s[lane] < 1 - marginS
          && t[lane] >= marginT
          && t[lane] < 1 - marginT) {
        inside |= 1L << lane;
      }
    }
    return inside;
  }

  /** Puts a level's filtered value in some lanes of four rows. */
  void filter(
      Level level,
      boolean linear,
      float[] s,
      float[] t,
      float[] reference,
      long lanes,
      float[][] result) {
    if (floats == null) {
      filterBytes(level, linear, s, t, lanes, result);
      return;
    }
    for (long rest = lanes; rest != 0; rest &= rest - 1) {
      int lane = Long.numberOfTrailingZeros(rest);
      int u = start(position(s[lane], level.width, repeatS), level.width, linear);
      int v = start(position(t[lane], level.height, repeatT), level.height, linear);
      int left = lower(u >> BITS, level.width, repeatS);
      int below = lower(v >> BITS, level.height, repeatT) * level.width;
      int right = upper(u >> BITS, level.width, repeatS);
      int above = upper(v >> BITS, level.height, repeatT) * level.width;
      floats.mix(
          level.texels,
          below + left,
          right - left,
          above - below,
          fraction(u),
          fraction(v),
          reference[lane],
          result,
          lane);
    }
  }

  /** From the centre of the first texel: rounded to the weights' bits, or else to a whole texel. */
  private static int start(int position, int size, boolean linear) {
    return linear ? (position + 1 - ONE) >> 1 : Math.min(position >> (BITS + 1), size - 1) << BITS;
  }

  private static float fraction(int start) {
    return (Float.intBitsToFloat(TWO_TO_23_BITS | (start & (ONE - 1))) - TWO_TO_23) * (1f / ONE);
  }

  private void filterBytes(
      Level level, boolean linear, float[] s, float[] t, long lanes, float[][] result) {
    int width = level.width;
    int height = level.height;
    int[] words = level.texels.words;
    float[] red = result[0];
    float[] green = result[1];
    float[] blue = result[2];
    float[] alpha = result[3];
    for (long rest = lanes; rest != 0; rest &= rest - 1) {
      int lane = Long.numberOfTrailingZeros(rest);
      int u = start(position(s[lane], width, repeatS), width, linear);
      int v = start(position(t[lane], height, repeatT), height, linear);
      int left = lower(u >> BITS, width, repeatS);
      int below = lower(v >> BITS, height, repeatT) * width;
      int texel = words[below + left];
      if (((u | v) & (ONE - 1)) != 0) {
        int right = upper(u >> BITS, width, repeatS);
        int above = upper(v >> BITS, height, repeatT) * width;
        int t10 = words[below + right];
        int t01 = words[above + left];
        int t11 = words[above + right];
        if (((texel ^ t10) | (texel ^ t01) | (texel ^ t11)) != 0) {
          int a = u & (ONE - 1);
          int b = v & (ONE - 1);
          long redBlue = blend(texel, t10, t01, t11, a, b);
          long greenAlpha = blend(texel >> 8, t10 >> 8, t01 >> 8, t11 >> 8, a, b);
          red[lane] = toUnit((int) redBlue);
          green[lane] = toUnit((int) greenAlpha);
          blue[lane] = toUnit((int) (redBlue >>> 32));
          alpha[lane] = toUnit((int) (greenAlpha >>> 32));
          continue;
        }
      }
      red[lane] = UNIT_BYTES[texel & 0xFF];
      green[lane] = UNIT_BYTES[(texel >> 8) & 0xFF];
      blue[lane] = UNIT_BYTES[(texel >> 16) & 0xFF];
      alpha[lane] = UNIT_BYTES[texel >>> 24];
    }
  }

  /** The weighted sums of four texels' first and third bytes, in the halves of a long. */
  private static long blend(int t00, int t10, int t01, int t11, int a, int b) {
    long left = between(t00, t01, b);
    return (left << BITS) + (between(t10, t11, b) - left) * a;
  }

  private static long between(int first, int second, int weight) {
    long from = parted(first);
    return (from << BITS) + (parted(second) - from) * weight;
  }

  /** A texel's first byte, with its third at bit 32. */
  private static long parted(int texel) {
    long bytes = texel & 0xFF00FF;
    return (bytes | (bytes << 16)) & 0xFF_0000_00FFL;
  }

  /**
   * Scales an unsigned sum. It becomes a float's fraction, since on x86 a cast from an integer
   * waits for the last user of its register, which would chain each lane to the one before.
   */
  private static float toUnit(int sum) {
    return (Float.intBitsToFloat(TWO_TO_23_BITS | (sum >>> DROPPED_BITS)) - TWO_TO_23) * TO_UNIT;
  }

  /** From 0 to the size, with one bit more than the weights have. */
  private static int position(float coordinate, int size, boolean repeat) {
    long fixed = (long) (coordinate * WHOLE);
    long unit = repeat ? fixed & (WHOLE - 1) : fixed < 0 ? 0 : fixed > WHOLE ? WHOLE : fixed;
    return (int) ((unit * size) >>> (COORDINATE_BITS - BITS - 1));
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
