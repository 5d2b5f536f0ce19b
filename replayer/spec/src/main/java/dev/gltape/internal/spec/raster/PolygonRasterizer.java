package dev.gltape.internal.spec.raster;

import dev.gltape.internal.spec.stage.Arithmetic;

/**
 * Point-samples a convex polygon on the {@link Grid}, exactly. A sample on an edge is inside when
 * the edge is a left or bottom one, so of two polygons that share the edge just one has it.
 */
public final class PolygonRasterizer {
  private static final int MAX_CORNERS = 4;

  private final int[] xs = new int[MAX_CORNERS];
  private final int[] ys = new int[MAX_CORNERS];
  private int corners;
  private int minY;
  private int maxY;

  /** For each row, the first pixel past its rising edge and the first past its falling edge. */
  private int[] crossings = new int[4 * SamplePattern.MAX_SAMPLES];

  /** Twice the signed area of a triangle: positive when it is counter-clockwise. */
  public static long doubleArea(int ax, int ay, int bx, int by, int cx, int cy) {
    return (long) (bx - ax) * (cy - ay) - (long) (cx - ax) * (by - ay);
  }

  public PolygonRasterizer triangle(int ax, int ay, int bx, int by, int cx, int cy) {
    return start(ax, ay).corner(bx, by).corner(cx, cy);
  }

  /** The shape that a segment sweeps when moved by a vector in both directions. */
  public PolygonRasterizer parallelogram(int ax, int ay, int bx, int by, int sideX, int sideY) {
    return start(ax + sideX, ay + sideY)
        .corner(bx + sideX, by + sideY)
        .corner(bx - sideX, by - sideY)
        .corner(ax - sideX, ay - sideY);
  }

  private PolygonRasterizer start(int x, int y) {
    corners = 0;
    minY = y;
    maxY = y;
    return corner(x, y);
  }

  private PolygonRasterizer corner(int x, int y) {
    xs[corners] = x;
    ys[corners++] = y;
    minY = Math.min(minY, y);
    maxY = Math.max(maxY, y);
    return this;
  }

  /** Gives the pixels whose centres, or with several samples whose samples, are inside. */
  public void rasterize(SamplePattern pattern, Box clip, FragmentSink sink) {
    if (pattern.count > 1) {
      rasterizeSamples(pattern, clip, sink);
      return;
    }
    int bottom = Math.max(Grid.firstCenter(minY), clip.bottom());
    int top = Math.min(Grid.firstCenter(maxY), clip.top());
    if (bottom >= top) {
      return;
    }
    int even = bottom & ~1;
    if (crossings.length < 2 * (top + 1 - even)) {
      crossings = new int[2 * (top + 1 - even)];
    }
    // Rows go in pairs, of which the first and the last may be half empty.
    setEmpty(0);
    setEmpty(top - even);
    findCrossings(bottom, top, Grid.HALF, Grid.HALF, clip, bottom - even);
    for (int row = 0; even + row < top; row += 2) {
      sink.spans(even + row, left(row), right(row), left(row + 1), right(row + 1));
    }
  }

  private void rasterizeSamples(SamplePattern pattern, Box clip, FragmentSink sink) {
    int top = Math.min((maxY >> Grid.BITS) + 1, clip.top());
    for (int y = Math.max(minY >> Grid.BITS, clip.bottom()) & ~1; y < top; y += 2) {
      int bottom = Math.max(y, clip.bottom());
      for (int sample = 0; sample < pattern.count; sample++) {
        setEmpty(2 * sample);
        setEmpty(2 * sample + 1);
        findCrossings(
            bottom,
            Math.min(y + 2, top),
            pattern.x(sample),
            pattern.y(sample),
            clip,
            2 * sample + bottom - y);
      }
      quads(y, pattern.count, sink);
    }
  }

  /** Gives a pair of rows, for which each sample has two rows of crossings. */
  private void quads(int y, int count, FragmentSink sink) {
    int anyLeft = Integer.MAX_VALUE;
    int anyRight = Integer.MIN_VALUE;
    int allLeft = Integer.MIN_VALUE;
    int allRight = Integer.MAX_VALUE;
    for (int row = 0; row < 2 * count; row++) {
      allLeft = Math.max(allLeft, left(row));
      allRight = Math.min(allRight, right(row));
      if (left(row) < right(row)) {
        anyLeft = Math.min(anyLeft, left(row));
        anyRight = Math.max(anyRight, right(row));
      }
    }
    for (int x = anyLeft & ~1; x < anyRight; x += 2) {
      long samples = x >= allLeft && x + 1 < allRight ? -1 : samplesOfQuad(x, count);
      if (samples != 0) {
        sink.quad(x, y, samples);
      }
    }
  }

  private long samplesOfQuad(int x, int count) {
    long samples = 0;
    for (int row = 0; row < 2 * count; row++) {
      for (int column = 0; column < 2; column++) {
        if (x + column >= left(row) && x + column < right(row)) {
          samples |= 1L << ((2 * (row & 1) + column) * FragmentSink.SAMPLE_BITS + row / 2);
        }
      }
    }
    return samples;
  }

  /** Finds where the edges cross some rows' samples, and keeps that from a row of crossings on. */
  private void findCrossings(int bottom, int top, int sampleX, int sampleY, Box clip, int at) {
    for (int b = 0, a = corners - 1; b < corners; a = b++) {
      int low = ys[a] < ys[b] ? a : b;
      int high = a + b - low;
      int from = Math.max(bottom, (ys[low] - sampleY + Grid.PIXEL - 1) >> Grid.BITS);
      int to = Math.min(top, (ys[high] - sampleY + Grid.PIXEL - 1) >> Grid.BITS);
      if (from < to) {
        long run = (long) xs[high] - xs[low];
        long rise = (long) ys[high] - ys[low];
        int height = (from << Grid.BITS) + sampleY - ys[low];
        walk(
            (xs[low] - sampleX) * rise + run * height,
            run << Grid.BITS,
            rise << Grid.BITS,
            2 * (at + from - bottom) + (low == a ? 0 : 1),
            to - from,
            clip);
      }
    }
  }

  /** An edge's crossing in each row is a growing numerator over a divisor, rounded up. */
  private void walk(long first, long step, long divisor, int at, int rows, Box clip) {
    double inverse = 1.0 / (double) divisor;
    long numerator = first;
    for (int row = 0; row < rows; row++, numerator += step) {
      // Division is slow, so the quotient is estimated, and made exact by its remainder.
      int nearest = Arithmetic.round((double) numerator * inverse);
      int crossing = nearest + (int) ((nearest * divisor - numerator) >>> 63);
      crossings[at + 2 * row] = Arithmetic.clamp(crossing, clip.left(), clip.right());
    }
  }

  private void setEmpty(int row) {
    crossings[2 * row] = 0;
    crossings[2 * row + 1] = 0;
  }

  private int left(int row) {
    return Math.min(crossings[2 * row], crossings[2 * row + 1]);
  }

  private int right(int row) {
    return Math.max(crossings[2 * row], crossings[2 * row + 1]);
  }
}
