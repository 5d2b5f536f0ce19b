package dev.gltape.internal.spec.texture;

import dev.gltape.internal.spec.image.Format;
import dev.gltape.internal.spec.image.Srgb;
import dev.gltape.internal.spec.image.Texels;
import dev.gltape.internal.spec.stage.Arithmetic;

/**
 * Reads and weighs the four texels that {@link PlaneFilter} picks, where they are not plain bytes.
 */
interface FloatMixer {
  FloatMixer SRGB =
      (texels, first, right, up, a, b, reference, result, lane) -> {
        int t00 = texels.words[first];
        int t10 = texels.words[first + right];
        int t01 = texels.words[first + up];
        int t11 = texels.words[first + up + right];
        for (int c = 0; c < 4; c++) {
          result[c][lane] =
              bilinear(decoded(t00, c), decoded(t10, c), decoded(t01, c), decoded(t11, c), a, b);
        }
      };

  FloatMixer FLOATS =
      (texels, first, right, up, a, b, reference, result, lane) -> {
        int[] words = texels.words;
        for (int c = 0; c < 4; c++) {
          result[c][lane] =
              bilinear(
                  Float.intBitsToFloat(words[4 * first + c]),
                  Float.intBitsToFloat(words[4 * (first + right) + c]),
                  Float.intBitsToFloat(words[4 * (first + up) + c]),
                  Float.intBitsToFloat(words[4 * (first + up + right) + c]),
                  a,
                  b);
        }
      };

  /**
   * Fills a lane of the result's rows.
   *
   * @param right with {@code up}, the steps from the first texel to its neighbours
   * @param a with {@code b}, the weights of those neighbours
   */
  void mix(
      Texels texels,
      int first,
      int right,
      int up,
      float a,
      float b,
      float reference,
      float[][] result,
      int lane);

  /** Compares each depth with the reference, and fills the first row. */
  static FloatMixer comparing(int function) {
    return (texels, first, right, up, a, b, given, result, lane) -> {
      float reference =
          texels.format.kind == Format.Kind.FLOAT ? given : Arithmetic.saturate(given);
      result[0][lane] =
          bilinear(
              compare(function, reference, texels, first),
              compare(function, reference, texels, first + right),
              compare(function, reference, texels, first + up),
              compare(function, reference, texels, first + up + right),
              a,
              b);
    };
  }

  private static float compare(int function, float reference, Texels texels, int index) {
    return Arithmetic.passes(function, reference, (float) texels.depthAt(index)) ? 1 : 0;
  }

  private static float decoded(int texel, int channel) {
    int value = (texel >>> (8 * channel)) & 0xFF;
    return channel == 3 ? value / 255f : Srgb.decode(value);
  }

  private static float bilinear(float t00, float t10, float t01, float t11, float a, float b) {
    return linear(linear(t00, t10, a), linear(t01, t11, a), b);
  }

  /** A texel without weight does not count, even if it is infinite. */
  private static float linear(float first, float second, float weight) {
    return weight == 0 ? first : first * (1 - weight) + second * weight;
  }
}
