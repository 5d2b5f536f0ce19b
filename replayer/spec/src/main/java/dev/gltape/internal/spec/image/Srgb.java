package dev.gltape.internal.spec.image;

import dev.gltape.internal.spec.stage.Arithmetic;

/** The sRGB transfer function, on red, green and blue. */
public final class Srgb {
  /** So many that no cell of the linear range holds two of the {@link #THRESHOLDS}. */
  private static final int CELLS = 4096;

  private static final float[] LINEAR = new float[256];

  /** The linear value from which a byte is rounded up to the next. */
  private static final double[] THRESHOLDS = new double[256];

  /** The byte at the start of each cell. */
  private static final short[] FIRST_BYTES = new short[CELLS + 1];

  static {
    for (int i = 0; i < LINEAR.length; i++) {
      LINEAR[i] = (float) toLinear(i / 255.0);
      THRESHOLDS[i] = toLinear((i + 0.5) / 255);
    }
    short encoded = 0;
    for (int cell = 0; cell <= CELLS; cell++) {
      if (cell >= THRESHOLDS[encoded] * CELLS) {
        encoded++;
      }
      FIRST_BYTES[cell] = encoded;
    }
  }

  private Srgb() {}

  private static double toLinear(double value) {
    return value <= 0.04045 ? value / 12.92 : StrictMath.pow((value + 0.055) / 1.055, 2.4);
  }

  public static float decode(int encodedByte) {
    return LINEAR[encodedByte];
  }

  /** For values that came from eight bits. */
  public static void decode(double[] rgb, int at) {
    for (int c = at; c < at + 3; c++) {
      rgb[c] = LINEAR[Arithmetic.round(rgb[c] * 255)];
    }
  }

  /** Gives the nearest values that eight bits hold, which is what every sRGB format has. */
  public static void encode(double[] rgb, int at) {
    for (int c = at; c < at + 3; c++) {
      double value = Arithmetic.clamp(rgb[c], 0, 1);
      int encoded = FIRST_BYTES[(int) (value * CELLS)];
      rgb[c] = Texels.ofByte(value >= THRESHOLDS[encoded] ? encoded + 1 : encoded);
    }
  }
}
