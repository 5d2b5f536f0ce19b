package dev.gltape.internal.diff.judge;

import dev.gltape.internal.diff.judge.Fragment.Presence;
import dev.gltape.internal.drawing.WindowPrimitive;
import dev.gltape.internal.gl.GL;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A triangle draws the pixels whose centres are inside; snapping and ownership decide the rest. */
final class TriangleCoverage {
  private TriangleCoverage() {}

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

  static void add(DrawContext step, WindowPrimitive triangle, Splits.@Nullable Split split) {
    StateView state = step.state();
    boolean isMultisampled = step.draw().isMultisampled();
    boolean isSmooth = !isMultisampled && state.is(GL.GL_POLYGON_SMOOTH);
    double soft = isMultisampled ? Thresholds.SAMPLE_REACH : isSmooth ? Thresholds.SMOOTH_END : 0;
    // Clipping makes vertices that are snapped in their turn.
    double margin = step.precision().position() * (triangle.isClipped() ? 2 : 1) + soft;
    Freedom rim = isMultisampled ? Freedom.SAMPLES : isSmooth ? Freedom.COVERAGE : Freedom.EDGE;
    boolean isMasked =
        state.is(GL.GL_POLYGON_STIPPLE)
            || (isMultisampled
                && (state.is(GL.GL_SAMPLE_ALPHA_TO_COVERAGE) || state.is(GL.GL_SAMPLE_COVERAGE)));
    List<Edge> edges = edges(triangle);
    Range xs = extent(triangle.x(0), triangle.x(1), triangle.x(2));
    Range ys = extent(triangle.y(0), triangle.y(1), triangle.y(2));
    Shading shading = new Shading(step, triangle);
    Scene scene = step.scene();
    scene.draw(
        scene.window(xs.low(), ys.low(), xs.high(), ys.high(), margin),
        (x, y) -> {
          if (!xs.contains(x + 0.5, margin) || !ys.contains(y + 0.5, margin)) {
            return;
          }
          Edge nearest = edges.get(0);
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
          if (near == 0) {
            Presence presence = isMasked ? Presence.UNJUDGED : Presence.CERTAIN;
            fragment = new Fragment(step.draw(), shading.at(x, y), presence, step.interior());
          } else {
            fragment = new Fragment(step.draw(), shading.at(x, y), Presence.POSSIBLE, rim);
          }
          if (near > 0 && isSmooth) {
            fragment.covering(Range.UNIT);
          }
          if (near == 1 && rim == Freedom.EDGE && !isMasked && !triangle.isClipped()) {
            fragment.on(nearest);
          }
          if (split != null) {
            fragment.of(split);
          }
          scene.add(scene.pixel(x, y), fragment);
        });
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
    return Range.of(first).hull(Range.of(second)).hull(Range.of(third));
  }
}
