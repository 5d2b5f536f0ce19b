package dev.gltape.internal.diff.judge;

import dev.gltape.internal.drawing.WindowPrimitive;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Puts the triangles of quadrilaterals together again. A quadrilateral may be split along either
 * diagonal, and the two ways are furthest apart where the diagonals cross.
 */
final class Splits {
  /** Four channels of colour, and depth. */
  private static final int VALUES = Rgba.CHANNELS + 1;

  private @Nullable Half waiting;
  private boolean hasBentPolygon;

  /** How far the other split may move a quadrilateral's values. It is known after both halves. */
  static final class Split {
    private final double[] shift = new double[VALUES];
    private boolean isUniform = true;

    /** Whether no way of splitting it could change a value. */
    boolean isUniform() {
      return isUniform;
    }

    boolean movesColor() {
      return Math.abs(shift[0]) + Math.abs(shift[1]) + Math.abs(shift[2]) + Math.abs(shift[3])
          > Thresholds.COLOR;
    }

    Shaded widen(Shaded shaded) {
      return shaded.with(
          Rgba.of(channel -> towards(shaded.color().get(channel), shift[channel])),
          towards(shaded.depth(), shift[Rgba.CHANNELS]));
    }

    private static Range towards(Range range, double amount) {
      return range.hull(range.plus(Range.of(amount)));
    }
  }

  private record Point(double x, double y) {}

  private static final class Half {
    final List<Point> corners = new ArrayList<>();
    final float[][] values = new float[3][VALUES];
    Split split = new Split();
  }

  /**
   * Whether a polygon was not convex, or lost a part to culling, so that its outline is in doubt.
   */
  boolean hasBentPolygon() {
    return hasBentPolygon || waiting != null;
  }

  /** Takes each piece of a polygon, in order. */
  Split add(WindowPrimitive triangle, boolean isShaded) {
    Half half = new Half();
    for (int vertex = 0; vertex < 3; vertex++) {
      half.corners.add(new Point(triangle.x(vertex), triangle.y(vertex)));
      // Texels at the corners say nothing of those between them.
      if (!isShaded) {
        triangle.shade(triangle.x(vertex), triangle.y(vertex), half.values[vertex]);
      }
    }
    Half first = waiting;
    boolean isSecond =
        first != null && half.corners.stream().filter(first.corners::contains).count() == 2;
    hasBentPolygon |= first != null && !isSecond;
    waiting = isSecond ? null : half;
    if (first != null && isSecond) {
      half.split = first.split;
      join(first, half);
    }
    for (int i = 0; i < VALUES; i++) {
      float[][] at = half.values;
      half.split.isUniform &=
          Math.abs(at[0][i] - at[1][i]) + Math.abs(at[0][i] - at[2][i])
              < Thresholds.FLOAT_PRECISION;
    }
    return half.split;
  }

  private void join(Half first, Half second) {
    int near = loneCorner(first, second);
    int far = loneCorner(second, first);
    int from = (near + 1) % 3;
    int to = (near + 2) % 3;
    Point a = first.corners.get(near);
    Point b = second.corners.get(far);
    Point c = first.corners.get(from);
    Point d = first.corners.get(to);
    double alongOther = crossing(a, b, c, d);
    double alongShared = crossing(c, d, a, b);
    if (!Range.UNIT.contains(alongOther, 0) || !Range.UNIT.contains(alongShared, 0)) {
      hasBentPolygon = true;
      return;
    }
    for (int i = 0; i < VALUES; i++) {
      first.split.shift[i] =
          mix(first.values[near][i], second.values[far][i], alongOther)
              - mix(first.values[from][i], first.values[to][i], alongShared);
    }
  }

  private static int loneCorner(Half half, Half other) {
    int corner = 0;
    while (corner < 2 && other.corners.contains(half.corners.get(corner))) {
      corner++;
    }
    return corner;
  }

  /** How far from a to b their line meets the one through c and d. */
  private static double crossing(Point a, Point b, Point c, Point d) {
    double dx = d.x() - c.x();
    double dy = d.y() - c.y();
    return ((c.x() - a.x()) * dy - (c.y() - a.y()) * dx)
        / ((b.x() - a.x()) * dy - (b.y() - a.y()) * dx);
  }

  private static double mix(double from, double to, double share) {
    return from + (to - from) * share;
  }
}
