package dev.gltape.internal.spec.raster;

/** Where a pixel's samples lie: the standard positions of Vulkan and Direct3D. */
public final class SamplePattern {
  public static final int MAX_SAMPLES = 16;

  // Pairs of x and y, in sixteenths of a pixel.
  private static final SamplePattern ONE = new SamplePattern("88");
  private static final SamplePattern FOUR = new SamplePattern("62E62AAE");
  private static final SamplePattern EIGHT = new SamplePattern("957BD9533D17BFF1");
  private static final SamplePattern SIXTEEN =
      new SamplePattern("99755AC736ADDBB36E81422C08F4EF10");

  public final int count;
  private final int[] positions;

  private SamplePattern(String sixteenths) {
    count = sixteenths.length() / 2;
    positions = new int[2 * count];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = Character.digit(sixteenths.charAt(i), 16) * (Grid.PIXEL / 16);
    }
  }

  /** The number of samples that a request gets; 1 when it asks for no multisampling. */
  public static int supportedCount(int requested) {
    return requested <= 0 ? 1 : requested <= 4 ? 4 : requested <= 8 ? 8 : MAX_SAMPLES;
  }

  public static SamplePattern of(int count) {
    return count == 1 ? ONE : count == 4 ? FOUR : count == 8 ? EIGHT : SIXTEEN;
  }

  /** From the pixel's left edge, on the {@link Grid}. */
  public int x(int sample) {
    return positions[2 * sample];
  }

  public int y(int sample) {
    return positions[2 * sample + 1];
  }

  /** From the pixel's centre, in pixels. */
  public double offsetX(int sample) {
    return Grid.toPixels(x(sample) - Grid.HALF);
  }

  public double offsetY(int sample) {
    return Grid.toPixels(y(sample) - Grid.HALF);
  }
}
