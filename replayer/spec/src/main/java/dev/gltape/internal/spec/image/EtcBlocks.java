package dev.gltape.internal.spec.image;

import static dev.gltape.internal.gl.GL.GL_RED;
import static dev.gltape.internal.gl.GL.GL_RG;
import static dev.gltape.internal.gl.GL.GL_RGBA;
import static dev.gltape.internal.spec.image.CompressedBlocks.ALPHA;
import static dev.gltape.internal.spec.image.CompressedBlocks.TEXELS;
import static dev.gltape.internal.spec.image.CompressedBlocks.bits;

import dev.gltape.internal.spec.stage.Arithmetic;

/** ETC2 and EAC, as appendix C of OpenGL ES 3.0 gives them. Their texels go column by column. */
final class EtcBlocks {
  private static final int[][] INTENSITIES = {
    {2, 8}, {5, 17}, {9, 29}, {13, 42}, {18, 60}, {24, 80}, {33, 106}, {47, 183}
  };
  private static final int[] DISTANCES = {3, 6, 11, 16, 23, 32, 41, 64};

  /** The modifiers for codes 4 to 7. Those for codes 0 to 3 are their ones' complements. */
  private static final int[][] EAC_MODIFIERS = {
    {2, 5, 8, 14}, {2, 6, 9, 12}, {1, 4, 7, 12}, {1, 3, 5, 12},
    {2, 5, 7, 11}, {2, 6, 8, 10}, {3, 6, 7, 10}, {2, 4, 7, 10},
    {1, 5, 7, 9}, {1, 4, 7, 9}, {1, 3, 7, 9}, {1, 4, 6, 9},
    {2, 3, 6, 9}, {0, 1, 2, 9}, {3, 5, 7, 8}, {2, 4, 6, 8}
  };

  /** The code of a clear texel, in a block that is not opaque. */
  private static final int CLEAR = 2;

  /** One of the ways in which a block gives its colours. */
  private interface Mode {
    /** A channel from 0 to 255, before clamping. */
    int value(int x, int y, int code, int channel);
  }

  private EtcBlocks() {}

  /** Takes the first and last eight bytes of a block as big-endian numbers. */
  static void decode(Format format, long first, long last, double[] rgba) {
    if (format.base == GL_RED || format.base == GL_RG) {
      elevenBits(first, format.kind == Format.Kind.SNORM, rgba, 0);
      if (format.base == GL_RG) {
        elevenBits(last, format.kind == Format.Kind.SNORM, rgba, 1);
      }
      return;
    }
    boolean separateAlpha = format.blockBytes > Long.BYTES;
    colors(last, format.base == GL_RGBA && !separateAlpha, rgba);
    for (int texel = 0; separateAlpha && texel < TEXELS; texel++) {
      int alpha = bits(first, 56, 8) + modifier(first, texel) * bits(first, 52, 4);
      rgba[place(texel) + ALPHA] = Arithmetic.clamp(alpha, 0, 255) / 255.0;
    }
  }

  private static void colors(long block, boolean punchThrough, double[] rgba) {
    boolean flag = bits(block, 33, 1) == 1;
    boolean differential = flag || punchThrough;
    boolean opaque = flag || !punchThrough;
    int overflowing = 0;
    while (overflowing < 3 && (!differential || secondBase(block, overflowing) >>> 5 == 0)) {
      overflowing++;
    }
    Mode mode =
        switch (overflowing) {
          case 0 -> modeT(block);
          case 1 -> modeH(block);
          case 2 -> planar(block);
          default -> halves(block, differential, opaque);
        };
    for (int texel = 0; texel < TEXELS; texel++) {
      int code = 2 * bits(block, 16 + texel, 1) + bits(block, texel, 1);
      if (!opaque && code == CLEAR && overflowing != 2) {
        rgba[place(texel) + ALPHA] = 0;
        continue;
      }
      for (int c = 0; c < 3; c++) {
        int value = mode.value(texel / 4, texel % 4, code, c);
        rgba[place(texel) + c] = Arithmetic.clamp(value, 0, 255) / 255.0;
      }
    }
  }

  /** The second half's five bits in differential mode; out of range, it selects another mode. */
  private static int secondBase(long block, int channel) {
    int difference = (bits(block, 56 - 8 * channel, 3) << 29) >> 29;
    return bits(block, 59 - 8 * channel, 5) + difference;
  }

  private static Mode halves(long block, boolean differential, boolean opaque) {
    return (x, y, code, channel) -> {
      int half = (bits(block, 32, 1) == 1 ? y : x) / 2;
      int base;
      if (differential) {
        base = widen(half == 0 ? bits(block, 59 - 8 * channel, 5) : secondBase(block, channel), 5);
      } else {
        base = widen(bits(block, 60 - 8 * channel - 4 * half, 4), 4);
      }
      int step = !opaque && code == 0 ? 0 : INTENSITIES[bits(block, 37 - 3 * half, 3)][code % 2];
      return code < 2 ? base + step : base - step;
    };
  }

  private static Mode modeT(long block) {
    int first = (bits(block, 59, 2) << 10) | bits(block, 48, 10);
    int second = bits(block, 36, 12);
    int distance = DISTANCES[2 * bits(block, 34, 2) + bits(block, 32, 1)];
    return (x, y, code, channel) ->
        code == 0 ? of444(first, channel) : of444(second, channel) + (2 - code) * distance;
  }

  private static Mode modeH(long block) {
    int first = (bits(block, 56, 7) << 5) | (bits(block, 51, 2) << 3) | bits(block, 47, 3);
    int second = bits(block, 35, 12);
    int order = first >= second ? 1 : 0;
    int distance = DISTANCES[4 * bits(block, 34, 1) + 2 * bits(block, 32, 1) + order];
    return (x, y, code, channel) ->
        of444(code < 2 ? first : second, channel) + (code % 2 == 0 ? distance : -distance);
  }

  private static Mode planar(long block) {
    int[] origin = {
      bits(block, 57, 6),
      (bits(block, 56, 1) << 6) | bits(block, 49, 6),
      (bits(block, 48, 1) << 5) | (bits(block, 43, 2) << 3) | bits(block, 39, 3)
    };
    int[] horizontal = {
      (bits(block, 34, 5) << 1) | bits(block, 32, 1), bits(block, 25, 7), bits(block, 19, 6)
    };
    int[] vertical = {bits(block, 13, 6), bits(block, 6, 7), bits(block, 0, 6)};
    return (x, y, code, channel) -> {
      int width = channel == 1 ? 7 : 6;
      int start = widen(origin[channel], width);
      int across = x * (widen(horizontal[channel], width) - start);
      int down = y * (widen(vertical[channel], width) - start);
      return (across + down + 4 * start + 2) >> 2;
    };
  }

  private static void elevenBits(long block, boolean signed, double[] rgba, int channel) {
    int base = signed ? 8 * Math.max((int) (block >> 56), -127) : 8 * bits(block, 56, 8) + 4;
    int multiplier = Math.max(8 * bits(block, 52, 4), 1);
    int largest = signed ? 1023 : 2047;
    for (int texel = 0; texel < TEXELS; texel++) {
      int value = base + modifier(block, texel) * multiplier;
      rgba[place(texel) + channel] =
          Arithmetic.clamp(value, signed ? -largest : 0, largest) / (double) largest;
    }
  }

  private static int modifier(long block, int texel) {
    int code = bits(block, 45 - 3 * texel, 3);
    int positive = EAC_MODIFIERS[bits(block, 48, 4)][code % 4];
    return code < 4 ? ~positive : positive;
  }

  private static int of444(int color, int channel) {
    return widen(bits(color, 8 - 4 * channel, 4), 4);
  }

  /** To eight bits, by repeating the highest. */
  private static int widen(int value, int width) {
    return (value << (8 - width)) | (value >> (2 * width - 8));
  }

  /** Where a texel's red is in the result, which goes row by row. */
  private static int place(int texel) {
    return 4 * (4 * (texel % 4) + texel / 4);
  }
}
