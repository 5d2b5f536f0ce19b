package dev.gltape.internal.diff.judge;

import dev.gltape.internal.drawing.WindowShape;

/**
 * What a polygon's outline leaves open. Implementations split it into triangles as they like, and
 * each of those takes its facing from an area that snapping may change.
 */
final class Polygon {
  private final double position;
  private boolean turnsLeft;
  private boolean turnsRight;
  private boolean hasFlatCorner;
  private boolean isSplit;

  /**
   * @param position how far a vertex may be from where it belongs
   */
  Polygon(double position) {
    this.position = position;
  }

  /** Takes the outline, or of a long polygon the next part. */
  void add(WindowShape outline) {
    int count = outline.vertexCount();
    isSplit |= count > 3;
    for (int corner = 0; corner < (count == 3 ? 1 : count); corner++) {
      double height = height(outline, corner);
      turnsLeft |= height > 2 * position;
      turnsRight |= height < -2 * position;
      hasFlatCorner |= Math.abs(height) <= 2 * position;
    }
  }

  /** The signed height, over its longest side, of the triangle of three vertices in a row. */
  private static double height(WindowShape shape, int first) {
    int second = (first + 1) % shape.vertexCount();
    int third = (first + 2) % shape.vertexCount();
    double ax = shape.x(second) - shape.x(first);
    double ay = shape.y(second) - shape.y(first);
    double bx = shape.x(third) - shape.x(first);
    double by = shape.y(third) - shape.y(first);
    double longest =
        Math.max(
            Math.max(Math.abs(ax) + Math.abs(ay), Math.abs(bx) + Math.abs(by)),
            Math.abs(ax - bx) + Math.abs(ay - by));
    return longest == 0 ? 0 : (ax * by - ay * bx) / longest;
  }

  /** Whether snapping could turn this piece of it over. */
  boolean isSliver(WindowShape triangle) {
    return Math.abs(height(triangle, 0)) <= 2 * position;
  }

  boolean isSplit() {
    return isSplit;
  }

  /** Whether it is not convex in the window, so that it need only lie within its convex hull. */
  boolean isBent() {
    return turnsLeft && turnsRight;
  }

  /** Whether some piece of it may face either way. */
  boolean mayTurn() {
    return hasFlatCorner || isBent();
  }
}
