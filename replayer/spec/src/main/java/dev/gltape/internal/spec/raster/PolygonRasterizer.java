package dev.gltape.internal.spec.raster;

import dev.gltape.internal.spec.stage.Arithmetic;

/**
 * Point-samples a convex polygon on the {@link Grid}, exactly. A sample on an edge is inside when
 * the edge is a left or bottom one, so of two polygons that share the edge just one has it.
 */
public final class PolygonRasterizer {
  private static final int MAX_EDGES = 4;

  // Edges that are not level, each from its lower end to its upper.
  private final int[] lowX = new int[MAX_EDGES];
  private final int[] lowY = new int[MAX_EDGES];
  private final int[] run = new int[MAX_EDGES];
  private final int[] rise = new int[MAX_EDGES];
  private final double[] perRise = new double[MAX_EDGES];
  private int edges;
  private int minY;
  private int maxY;

  /** The spans of each sample in two rows, as left and right. */
  private final int[] sampleSpans = new int[4 * SamplePattern.MAX_SAMPLES];

  private int left;
  private int right;

  /** Twice the signed area of a triangle: positive when it is counter-clockwise. */
  public static long doubleArea(int ax, int ay, int bx, int by, int cx, int cy) {
    return (long) (bx - ax) * (cy - ay) - (long) (cx - ax) * (by - ay);
  }

  public PolygonRasterizer triangle(int ax, int ay, int bx, int by, int cx, int cy) {
    start();
    edge(ax, ay, bx, by);
    edge(bx, by, cx, cy);
    edge(cx, cy, ax, ay);
    return this;
  }

  /** The shape that a segment sweeps when moved by a vector in both directions. */
  public PolygonRasterizer parallelogram(int ax, int ay, int bx, int by, int sideX, int sideY) {
    start();
    edge(ax + sideX, ay + sideY, bx + sideX, by + sideY);
    edge(bx + sideX, by + sideY, bx - sideX, by - sideY);
    edge(bx - sideX, by - sideY, ax - sideX, ay - sideY);
    edge(ax - sideX, ay - sideY, ax + sideX, ay + sideY);
    return this;
  }

  private void start() {
    edges = 0;
    minY = Integer.MAX_VALUE;
    maxY = Integer.MIN_VALUE;
  }

  private void edge(int ax, int ay, int bx, int by) {
    minY = Math.min(minY, ay);
    maxY = Math.max(maxY, ay);
    if (ay != by) {
      lowX[edges] = ay < by ? ax : bx;
      lowY[edges] = Math.min(ay, by);
      run[edges] = ay < by ? bx - ax : ax - bx;
      rise[edges] = Math.abs(by - ay);
      perRise[edges] = 1.0 / Grid.PIXEL / rise[edges];
      edges++;
    }
  }

  /** Gives the pixels whose centres, or with several samples whose samples, are inside. */
  public void rasterize(SamplePattern pattern, Box clip, FragmentSink sink) {
    if (pattern.count > 1) {
      rasterizeSamples(pattern, clip, sink);
      return;
    }
    int top = Math.min(Grid.firstCenter(maxY), clip.top());
    for (int y = Math.max(Grid.firstCenter(minY), clip.bottom()) & ~1; y < top; y += 2) {
      findSpan(y, Grid.HALF, Grid.HALF, clip);
      int leftBelow = left;
      int rightBelow = right;
      findSpan(y + 1, Grid.HALF, Grid.HALF, clip);
      if (leftBelow < rightBelow || left < right) {
        sink.spans(y, leftBelow, rightBelow, left, right);
      }
    }
  }

  private void rasterizeSamples(SamplePattern pattern, Box clip, FragmentSink sink) {
    int top = Math.min((maxY >> Grid.BITS) + 1, clip.top());
    for (int y = Math.max(minY >> Grid.BITS, clip.bottom()) & ~1; y < top; y += 2) {
      int anyLeft = clip.right();
      int anyRight = clip.left();
      int allLeft = clip.left();
      int allRight = clip.right();
      for (int i = 0; i < 2 * pattern.count; i++) {
        findSpan(y + (i & 1), pattern.x(i / 2), pattern.y(i / 2), clip);
        sampleSpans[2 * i] = left;
        sampleSpans[2 * i + 1] = right;
        allLeft = Math.max(allLeft, left);
        allRight = Math.min(allRight, right);
        if (left < right) {
          anyLeft = Math.min(anyLeft, left);
          anyRight = Math.max(anyRight, right);
        }
      }
      for (int x = anyLeft & ~1; x < anyRight; x += 2) {
        long samples = x >= allLeft && x + 1 < allRight ? -1 : samplesOfQuad(x, pattern.count);
        if (samples != 0) {
          sink.quad(x, y, samples);
        }
      }
    }
  }

  private long samplesOfQuad(int x, int count) {
    long samples = 0;
    for (int i = 0; i < 2 * count; i++) {
      for (int column = 0; column < 2; column++) {
        if (x + column >= sampleSpans[2 * i] && x + column < sampleSpans[2 * i + 1]) {
          samples |= 1L << ((2 * (i & 1) + column) * FragmentSink.SAMPLE_BITS + i / 2);
        }
      }
    }
    return samples;
  }

  /** Sets left and right to the pixels of a row whose sample at this position is inside. */
  private void findSpan(int row, int sampleX, int sampleY, Box clip) {
    left = Integer.MAX_VALUE;
    right = Integer.MIN_VALUE;
    if (row < clip.bottom() || row >= clip.top()) {
      return;
    }
    int y = (row << Grid.BITS) + sampleY;
    for (int e = 0; e < edges; e++) {
      int height = y - lowY[e];
      if (height >= 0 && height < rise[e]) {
        // The first pixel whose sample is on the edge or to its right.
        long numerator = (long) (lowX[e] - sampleX) * rise[e] + (long) run[e] * height;
        // Division is slow, so the quotient is estimated, and made exact by its remainder.
        int nearest = Arithmetic.round((double) numerator * perRise[e]);
        long excess = (long) nearest * rise[e] * Grid.PIXEL - numerator;
        int crossing = nearest + (int) (excess >>> 63);
        left = Math.min(left, crossing);
        right = Math.max(right, crossing);
      }
    }
    left = Math.max(left, clip.left());
    right = Math.min(right, clip.right());
  }
}
