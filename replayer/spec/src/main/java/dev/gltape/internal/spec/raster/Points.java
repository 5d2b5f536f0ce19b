package dev.gltape.internal.spec.raster;

/** The shapes of points that are not sprites. */
public final class Points {
  /** Abramowitz and Stegun 4.4.46: the arc cosine, to 2e-8, is this polynomial times √(1 - x). */
  private static final double[] ARC_COSINE = {
    1.5707963050, -0.2145988016, 0.0889789874, -0.0501743046,
    0.0308918810, -0.0170881256, 0.0066700901, -0.0012624911
  };

  private Points() {}

  /** The first pixel, along one axis, of an aliased point of a whole size at a grid coordinate. */
  public static int firstPixel(int center, int size) {
    return ((center + (size % 2 == 0 ? Grid.HALF : 0)) >> Grid.BITS) - size / 2;
  }

  /** Gives every pixel of a box that is inside the clip box. */
  public static void fill(int left, int bottom, int right, int top, Box clip, FragmentSink sink) {
    int from = Math.max(left, clip.left());
    int to = Math.min(right, clip.right());
    int low = Math.max(bottom, clip.bottom());
    int high = Math.min(top, clip.top());
    for (int y = low & ~1; y < high && from < to; y += 2) {
      sink.spans(y, from, y >= low ? to : from, from, y + 1 < high ? to : from);
    }
  }

  /** Gives a disc about a grid point: by area when there is one sample, else by samples. */
  public static void disc(
      int x, int y, double radius, SamplePattern pattern, Box clip, FragmentSink sink) {
    int reach = Grid.snap(radius) + 1;
    int right = Math.min(((x + reach) >> Grid.BITS) + 1, clip.right());
    int top = Math.min(((y + reach) >> Grid.BITS) + 1, clip.top());
    for (int row = Math.max((y - reach) >> Grid.BITS, clip.bottom()); row < top; row++) {
      for (int column = Math.max((x - reach) >> Grid.BITS, clip.left()); column < right; column++) {
        double dx = Grid.toPixels((column << Grid.BITS) - x);
        double dy = Grid.toPixels((row << Grid.BITS) - y);
        if (square(Math.max(0, Math.max(dx, -dx - 1))) + square(Math.max(0, Math.max(dy, -dy - 1)))
            >= square(radius)) {
          continue;
        }
        if (pattern.count == 1) {
          sink.fragment(column, row, 0, 0, (float) coverage(dx, dy, radius));
        } else {
          int pixel = 2 * (row & 1) + (column & 1);
          sink.quad(
              column & ~1,
              row & ~1,
              samples(dx, dy, radius, pattern) << (pixel * FragmentSink.SAMPLE_BITS));
        }
      }
    }
  }

  private static long samples(double dx, double dy, double radius, SamplePattern pattern) {
    long samples = 0;
    for (int i = 0; i < pattern.count; i++) {
      double distance =
          square(dx + Grid.toPixels(pattern.x(i))) + square(dy + Grid.toPixels(pattern.y(i)));
      samples |= distance < square(radius) ? 1L << i : 0;
    }
    return samples;
  }

  /** The area that a disc about the origin has of the pixel with this lower left corner. */
  private static double coverage(double x, double y, double radius) {
    if (square(Math.max(-x, x + 1)) + square(Math.max(-y, y + 1)) <= square(radius)) {
      return 1;
    }
    return quadrant(x + 1, y + 1, radius)
        - quadrant(x, y + 1, radius)
        - quadrant(x + 1, y, radius)
        + quadrant(x, y, radius);
  }

  /** The disc's signed area inside the rectangle between the origin and a point. */
  private static double quadrant(double x, double y, double radius) {
    double a = Math.min(Math.abs(x) / radius, 1);
    double b = Math.min(Math.abs(y) / radius, 1);
    double area = a * a + b * b <= 1 ? a * b : Math.PI / 4 - halfCap(a) - halfCap(b);
    return Math.copySign(area * radius * radius, x * y);
  }

  /** The area of a quarter of the unit disc that lies beyond a distance along one axis. */
  private static double halfCap(double distance) {
    double polynomial = 0;
    for (int i = ARC_COSINE.length - 1; i >= 0; i--) {
      polynomial = polynomial * distance + ARC_COSINE[i];
    }
    return Math.sqrt(1 - distance) * (polynomial - distance * Math.sqrt(1 + distance)) / 2;
  }

  private static double square(double value) {
    return value * value;
  }
}
