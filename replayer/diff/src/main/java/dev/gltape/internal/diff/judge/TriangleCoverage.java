package dev.gltape.internal.diff.judge;

import dev.gltape.internal.diff.judge.Fragment.Presence;
import dev.gltape.internal.drawing.WindowPrimitive;
import java.util.List;

/** A triangle draws the pixels whose centres are inside; snapping and ownership decide the rest. */
final class TriangleCoverage {
  private final Piece piece;
  private final PolygonState polygons;
  private final Freedom rim;
  private final double margin;
  private final Range xs;
  private final Range ys;
  private List<Edge> edges = List.of();

  /** Directed so that its triangle lies to its left. */
  record Edge(double x0, double y0, double x1, double y1) {
    Edge reversed() {
      return new Edge(x1, y1, x0, y0);
    }

    /** How far both ends would have to move, along each axis, to reach a point on its left. */
    double clearance(double x, double y) {
      double length = Math.abs(x1 - x0) + Math.abs(y1 - y0);
      return length == 0 ? 0 : ((x1 - x0) * (y - y0) - (y1 - y0) * (x - x0)) / length;
    }
  }

  private TriangleCoverage(Piece piece) {
    this.piece = piece;
    WindowPrimitive triangle = piece.primitive();
    Draw draw = piece.step().draw();
    polygons = draw.polygons();
    rim =
        draw.isMultisampled()
            ? Freedom.SAMPLES
            : polygons.isSmooth() ? Freedom.COVERAGE : Freedom.EDGE;
    double soft =
        draw.isMultisampled()
            ? Thresholds.SAMPLE_REACH
            : polygons.isSmooth() ? Thresholds.SMOOTH_END : 0;
    // Clipping makes vertices that are snapped in their turn.
    margin = piece.step().precision().position() * (triangle.isClipped() ? 2 : 1) + soft;
    xs = extent(triangle.x(0), triangle.x(1), triangle.x(2));
    ys = extent(triangle.y(0), triangle.y(1), triangle.y(2));
  }

  static void add(Piece piece) {
    TriangleCoverage coverage = new TriangleCoverage(piece);
    Scene scene = piece.step().scene();
    scene.draw(scene.centresNear(coverage.xs, coverage.ys, coverage.margin), coverage::visit);
  }

  private void visit(int x, int y) {
    if (edges.isEmpty()) {
      edges = edges(piece.primitive());
    }
    Edge nearest = edges.get(0);
    if (piece.primitive().variant() == WindowPrimitive.Variant.ON_CLIP_PLANE
        && nearest.clearance(x + 0.5, y + 0.5) > margin) {
      return;
    }
    int near = 0;
    for (Edge edge : edges) {
      double clearance = edge.clearance(x + 0.5, y + 0.5);
      if (clearance < -margin) {
        return;
      }
      if (clearance <= margin) {
        nearest = edge;
        near++;
      }
    }
    Fragment fragment;
    if (near > 0) {
      fragment = piece.fragment(x, y, Presence.POSSIBLE, rim);
    } else if (polygons.isMasked()) {
      fragment = piece.fragment(x, y, Presence.POSSIBLE, rim).unjudged("under a sample mask");
    } else {
      fragment = piece.fragment(x, y, Presence.CERTAIN, piece.step().interior());
    }
    if (near > 0 && polygons.isSmooth()) {
      fragment.covering(Range.UNIT);
    }
    if (near == 1 && rim == Freedom.EDGE && piece.isFirm() && !piece.primitive().isClipped()) {
      fragment.on(nearest);
    }
    piece.add(piece.step().scene().pixel(x, y), fragment.stippled(polygons.stippleAt(x, y)));
  }

  private static List<Edge> edges(WindowPrimitive triangle) {
    Edge first = edge(triangle, 0, 1);
    return first.clearance(triangle.x(2), triangle.y(2)) >= 0
        ? List.of(first, edge(triangle, 1, 2), edge(triangle, 2, 0))
        : List.of(first.reversed(), edge(triangle, 0, 2), edge(triangle, 2, 1));
  }

  private static Edge edge(WindowPrimitive triangle, int from, int to) {
    return new Edge(triangle.x(from), triangle.y(from), triangle.x(to), triangle.y(to));
  }

  private static Range extent(double first, double second, double third) {
    return new Range(
        Math.min(first, Math.min(second, third)), Math.max(first, Math.max(second, third)));
  }
}
