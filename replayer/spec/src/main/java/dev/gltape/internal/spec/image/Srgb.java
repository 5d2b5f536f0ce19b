package dev.gltape.internal.spec.image;

import dev.gltape.internal.spec.stage.Arithmetic;

/** The sRGB transfer function, on red, green and blue. */
public final class Srgb {
  private static final float[] LINEAR = new float[256];

  static {
    for (int i = 0; i < LINEAR.length; i++) {
      double value = i / 255.0;
      LINEAR[i] =
          (float) (value <= 0.04045 ? value / 12.92 : StrictMath.pow((value + 0.055) / 1.055, 2.4));
    }
  }

  private Srgb() {}

  /** For values that came from eight bits. */
  public static void decode(double[] rgb, int at) {
    for (int c = at; c < at + 3; c++) {
      rgb[c] = LINEAR[(int) (rgb[c] * 255 + 0.5)];
    }
  }

  public static void encode(double[] rgb, int at) {
    for (int c = at; c < at + 3; c++) {
      float value = Arithmetic.saturate((float) rgb[c]);
      rgb[c] = value < 0.0031308 ? 12.92 * value : 1.055 * Arithmetic.pow(value, 1 / 2.4f) - 0.055;
    }
  }
}
