package dev.gltape.internal.spec.raster;

/** Smooth and multisampled lines: a rectangle about the segment, cut square at its ends. */
public final class RectangleLine {
  private final AreaRasterizer area = new AreaRasterizer();
  private final PolygonRasterizer polygon = new PolygonRasterizer();
  private int startX;
  private int startY;
  private double length;
  private double alongX;
  private double alongY;
  private double sideX;
  private double sideY;

  /** Sets up the segment between two grid points. */
  public RectangleLine set(int ax, int ay, int bx, int by, double width) {
    startX = ax;
    startY = ay;
    double dx = Grid.toPixels(bx - ax);
    double dy = Grid.toPixels(by - ay);
    length = Math.sqrt(dx * dx + dy * dy);
    alongX = dx / length;
    alongY = dy / length;
    sideX = -alongY * width / 2;
    sideY = alongX * width / 2;
    return this;
  }

  /** The number of pieces of length 1, which is how far the stipple counter advances. */
  public int steps() {
    return (int) Math.ceil(length);
  }

  /** Gives coverage by area when there is one sample. Pieces that adjoin are drawn as one. */
  public void rasterize(
      Stipple stipple, int counter, SamplePattern pattern, Box clip, FragmentSink sink) {
    int steps = steps();
    int from = 0;
    while (from < steps) {
      int to = stipple.isSolid() ? steps : from;
      while (to < steps && stipple.keeps(counter + to)) {
        to++;
      }
      if (to > from && pattern.count == 1) {
        cover(from, Math.min(to, length), clip, sink);
      } else if (to > from) {
        sample(from, Math.min(to, length), pattern, clip, sink);
      }
      from = to + 1;
    }
  }

  private void cover(double from, double to, Box clip, FragmentSink sink) {
    area.start(startX, startY)
        .corner(startX, startY, from * alongX + sideX, from * alongY + sideY)
        .corner(startX, startY, from * alongX - sideX, from * alongY - sideY)
        .corner(startX, startY, to * alongX - sideX, to * alongY - sideY)
        .corner(startX, startY, to * alongX + sideX, to * alongY + sideY)
        .rasterize(clip, sink);
  }

  private void sample(double from, double to, SamplePattern pattern, Box clip, FragmentSink sink) {
    polygon
        .parallelogram(
            startX + Grid.snap(from * alongX),
            startY + Grid.snap(from * alongY),
            startX + Grid.snap(to * alongX),
            startY + Grid.snap(to * alongY),
            Grid.snap(sideX),
            Grid.snap(sideY))
        .rasterize(pattern, clip, sink);
  }
}
