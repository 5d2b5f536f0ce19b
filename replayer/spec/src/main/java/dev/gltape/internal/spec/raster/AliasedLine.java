package dev.gltape.internal.spec.raster;

/**
 * The diamond-exit rule, and the columns of wide lines.
 *
 * <p>The specification moves both ends by (-ε, -ε²), so that nothing lies on a boundary. Here that
 * is done by reasoning: wherever an exact comparison is a tie, it goes the way that the move sends
 * it. Along the major axis u, a line no steeper than 1 meets one diamond in each column: that of
 * the pixel in which it crosses the column's centre. So only the two end columns need a decision.
 */
public final class AliasedLine {
  private boolean xMajor;
  private int width;
  private int startU;
  private int startV;
  private int deltaU;
  private int deltaV;
  private int direction;
  private int firstColumn;
  private int count;

  /** Sets up the segment between two grid points, at a width of at least 1. */
  public AliasedLine set(int ax, int ay, int bx, int by, int lineWidth) {
    width = lineWidth;
    xMajor = Math.abs(bx - ax) >= Math.abs(by - ay);
    startU = xMajor ? ax : ay;
    startV = (xMajor ? ay : ax) - (width - 1) * Grid.HALF;
    deltaU = xMajor ? bx - ax : by - ay;
    deltaV = xMajor ? by - ay : bx - ax;
    direction = Integer.signum(deltaU);
    firstColumn = firstNotExited(startU, startV);
    count = (firstNotExited(startU + deltaU, startV + deltaV) - firstColumn) * direction;
    return this;
  }

  /** The number of columns, which is how far the stipple counter advances. */
  public int steps() {
    return count;
  }

  /** The first column, in the direction of travel, whose diamond is not yet left at a point. */
  private int firstNotExited(int u, int v) {
    int column = (u - 1) >> Grid.BITS;
    int fromCenterU = u - (column << Grid.BITS) - Grid.HALF;
    int fromCenterV = ((v - 1) & (Grid.PIXEL - 1)) + 1 - Grid.HALF;
    int distance = Math.abs(fromCenterU) + Math.abs(fromCenterV);
    // The move is leftwards first, which brings only the right-hand edges inside.
    boolean rightOfCenter = (xMajor ? fromCenterU : fromCenterV) > 0;
    boolean inDiamond = distance < Grid.HALF || (distance == Grid.HALF && rightOfCenter);
    boolean pastCenter = (fromCenterU > 0) == (direction > 0);
    return pastCenter && !inDiamond ? column + direction : column;
  }

  /** The pixel, along the minor axis, in which the line crosses a column's centre. */
  private int rowAt(int column) {
    long travelled = (long) ((column << Grid.BITS) + Grid.HALF - startU) * direction;
    long length = Math.abs(deltaU);
    // Moving left lifts a rising x-major line. Any other ends up lower along its minor axis.
    boolean tieGoesUp = xMajor && deltaV * direction > 0;
    long scaledV = startV * length + travelled * deltaV - (tieGoesUp ? 0 : 1);
    return (int) Math.floorDiv(scaledV, length << Grid.BITS);
  }

  public void rasterize(Stipple stipple, int counter, Box clip, FragmentSink sink) {
    int lowU = xMajor ? clip.left() : clip.bottom();
    int highU = xMajor ? clip.right() : clip.top();
    int lowV = xMajor ? clip.bottom() : clip.left();
    int highV = xMajor ? clip.top() : clip.right();
    if (deltaV != 0) {
      // Only saves time: the columns in which the line is anywhere near the clip box.
      double enters = columnAt(lowV - width - 1);
      double leaves = columnAt(highV + 1);
      lowU = Math.max(lowU, (int) (Math.min(enters, leaves) - 2));
      highU = Math.min(highU, (int) (Math.max(enters, leaves) + 2));
    }
    int end = Math.min(count, direction > 0 ? highU - firstColumn : firstColumn - lowU + 1);
    int start = Math.max(0, direction > 0 ? lowU - firstColumn : firstColumn - highU + 1);
    for (int step = start; step < end && lowU < highU; step++) {
      if (!stipple.keeps(counter + step)) {
        continue;
      }
      int u = firstColumn + step * direction;
      int row = rowAt(u);
      for (int v = Math.max(row, lowV); v < Math.min(row + width, highV); v++) {
        // The whole column takes its data from its middle, which is on the unshifted line.
        float toMiddle = row + (width - 1) / 2f - v;
        sink.fragment(
            xMajor ? u : v, xMajor ? v : u, xMajor ? 0 : toMiddle, xMajor ? toMiddle : 0, 1);
      }
    }
  }

  private double columnAt(int row) {
    return (startU + ((double) row * Grid.PIXEL - startV) * deltaU / deltaV) / Grid.PIXEL;
  }
}
