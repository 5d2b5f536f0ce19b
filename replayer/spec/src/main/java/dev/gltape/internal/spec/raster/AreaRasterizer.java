package dev.gltape.internal.spec.raster;

/** Gives each pixel the exact area of it that a convex polygon covers. */
public final class AreaRasterizer {
  /** Less than this is rounding error, not coverage. */
  private static final double NOTHING = 1e-9;

  private static final int MAX_CORNERS = 4;

  private final double[] xs = new double[MAX_CORNERS];
  private final double[] ys = new double[MAX_CORNERS];
  private int corners;
  private int originX;
  private int originY;

  // The parts of the edges inside the current row: both ends' x, and the signed height.
  private final double[] fromX = new double[MAX_CORNERS];
  private final double[] toX = new double[MAX_CORNERS];
  private final double[] heights = new double[MAX_CORNERS];

  /**
   * Starts a polygon near a grid point. Working relative to that point's pixel makes the coverage
   * the same, to the last bit, wherever the polygon is moved by whole pixels.
   */
  public AreaRasterizer start(int nearX, int nearY) {
    originX = nearX >> Grid.BITS;
    originY = nearY >> Grid.BITS;
    corners = 0;
    return this;
  }

  /** Adds the corner that lies so many pixels from a grid point. */
  public AreaRasterizer corner(int x, int y, double plusX, double plusY) {
    xs[corners] = Grid.toPixels(x - (originX << Grid.BITS)) + plusX;
    ys[corners] = Grid.toPixels(y - (originY << Grid.BITS)) + plusY;
    corners++;
    return this;
  }

  public void rasterize(Box clip, FragmentSink sink) {
    double minY = ys[0];
    double maxY = ys[0];
    for (int i = 1; i < corners; i++) {
      minY = Math.min(minY, ys[i]);
      maxY = Math.max(maxY, ys[i]);
    }
    int top = Math.min((int) Math.ceil(maxY), clip.top() - originY);
    for (int y = Math.max((int) Math.floor(minY), clip.bottom() - originY); y < top; y++) {
      rasterizeRow(y, clip, sink);
    }
  }

  private void rasterizeRow(int y, Box clip, FragmentSink sink) {
    int parts = 0;
    double minX = Double.POSITIVE_INFINITY;
    double maxX = Double.NEGATIVE_INFINITY;
    for (int b = 0, a = corners - 1; b < corners; a = b++) {
      double fromY = ys[a] < y ? y : ys[a] > y + 1 ? y + 1 : ys[a];
      double toY = ys[b] < y ? y : ys[b] > y + 1 ? y + 1 : ys[b];
      if (fromY != toY) {
        double slope = (xs[b] - xs[a]) / (ys[b] - ys[a]);
        double start = xs[a] + slope * (fromY - ys[a]);
        double end = xs[a] + slope * (toY - ys[a]);
        fromX[parts] = start < end ? start : end;
        toX[parts] = start < end ? end : start;
        heights[parts] = toY - fromY;
        minX = fromX[parts] < minX ? fromX[parts] : minX;
        maxX = toX[parts] > maxX ? toX[parts] : maxX;
        parts++;
      }
    }
    int right = Math.min((int) Math.ceil(maxX), clip.right() - originX);
    for (int x = Math.max((int) Math.floor(minX), clip.left() - originX); x < right; x++) {
      double area = 0;
      for (int part = 0; part < parts; part++) {
        area += heights[part] * meanWidth(fromX[part] - x, toX[part] - x);
      }
      if (Math.abs(area) > NOTHING) {
        sink.fragment(originX + x, originY + y, 0, 0, (float) Math.abs(area));
      }
    }
  }

  /** How much of the column 0..1 is, on average, left of an edge that runs from low to high. */
  private static double meanWidth(double low, double high) {
    if (high <= 0 || low >= 1) {
      return high <= 0 ? 0 : 1;
    }
    if (low >= 0 && high <= 1) {
      return (low + high) / 2;
    }
    double enters = low > 0 ? low : 0;
    double leaves = high < 1 ? high : 1;
    return ((leaves - enters) * (leaves + enters) / 2 + (high - leaves)) / (high - low);
  }
}
