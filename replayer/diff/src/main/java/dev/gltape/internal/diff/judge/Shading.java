package dev.gltape.internal.diff.judge;

import dev.gltape.internal.drawing.WindowPrimitive;
import dev.gltape.internal.gl.GL;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Bounds one primitive's fragments by shading each at the positions where it may be evaluated. */
final class Shading {
  private static final int DEPTH = 4;

  private final DrawContext step;
  private final WindowPrimitive primitive;
  private final Map<Integer, Shaded> byPixel = new HashMap<>();
  private final float[] out = new float[DEPTH + 1];

  private record Position(double x, double y) {}

  Shading(DrawContext step, WindowPrimitive primitive) {
    this.step = step;
    this.primitive = primitive;
  }

  Shaded at(int x, int y) {
    return byPixel.computeIfAbsent(step.scene().pixel(x, y), unused -> shade(x, y));
  }

  private Shaded shade(int x, int y) {
    Draw draw = step.draw();
    double reach = step.precision().position();
    reach = Math.max(reach, draw.isShaded() ? Thresholds.SHADED_POSITION : 0);
    reach += draw.isMultisampled() ? Thresholds.SAMPLE_REACH : 0;
    List<Position> positions = positions(x + 0.5, y + 0.5, reach);
    Rgba color = Rgba.UNKNOWN;
    Range depth = Range.UNKNOWN;
    double idealDepth = Double.NaN;
    int kept = 0;
    for (Position position : positions) {
      if (primitive.shade(position.x(), position.y(), out)) {
        Rgba sample = Rgba.of(channel -> Range.of(out[channel]));
        color = kept == 0 ? sample : color.hull(sample);
        depth = kept == 0 ? Range.of(out[DEPTH]) : depth.hull(Range.of(out[DEPTH]));
        idealDepth = kept == 0 ? out[DEPTH] : idealDepth;
        kept++;
      }
    }
    if (draw.isShaded() && kept > 0) {
      color = withFiltering(color, x + 0.5, y + 0.5);
    }
    return new Shaded(
        widen(color, draw.isShaded() ? Thresholds.SHADED_COLOR : Thresholds.COLOR),
        depth.widen(depthError(depth.width() / (2 * reach))).clampToUnit(),
        idealDepth,
        kept > 0 && draw.pipeline().testsDepth() && repeatsDepth(x, y, idealDepth),
        kept < positions.size(),
        kept == 0,
        primitive.isFrontFacing());
  }

  /** Stretches a colour towards those around it, as another level of detail would. */
  private Rgba withFiltering(Rgba color, double x, double y) {
    Rgba around = color;
    for (int i = 0; i < 9; i++) {
      int column = i % 3 - 1;
      int row = i / 3 - 1;
      if (primitive.shade(
          x + column * Thresholds.FILTER_REACH, y + row * Thresholds.FILTER_REACH, out)) {
        around = around.hull(Rgba.of(channel -> Range.of(out[channel])));
      }
    }
    Rgba hull = around;
    return Rgba.of(c -> hull.get(c).within(color.get(c).widen(Thresholds.FILTERED_COLOR)));
  }

  /** An alpha of exactly 0 or 1 all round is taken as exact, so that the alpha test is decided. */
  private static Rgba widen(Rgba color, double margin) {
    boolean isExact = color.alpha().equals(Range.ZERO) || color.alpha().equals(Range.ONE);
    return isExact ? color.widen(margin).withAlpha(color.alpha()) : color.widen(margin);
  }

  /** The centre comes first. */
  private List<Position> positions(double x, double y, double reach) {
    List<Position> positions = new ArrayList<>(List.of(new Position(x, y)));
    for (int corner = 0; corner < 4; corner++) {
      positions.add(
          new Position(x + (corner % 2 * 2 - 1) * reach, y + (corner / 2 * 2 - 1) * reach));
    }
    if (primitive.vertexCount() == 2) {
      // A wide line may copy the values of its axis, found along the major coordinate alone.
      double dx = primitive.x(1) - primitive.x(0);
      double dy = primitive.y(1) - primitive.y(0);
      boolean isXMajor = Math.abs(dx) >= Math.abs(dy);
      double length = isXMajor ? dx : dy;
      double t = (isXMajor ? x - primitive.x(0) : y - primitive.y(0)) / length;
      double onePixel = 1 / Math.abs(length);
      for (double at : new double[] {t - onePixel, t + onePixel, Math.max(0, Math.min(1, t))}) {
        if (Double.isFinite(at)) {
          positions.add(new Position(primitive.x(0) + at * dx, primitive.y(0) + at * dy));
        }
      }
    }
    return positions;
  }

  /** The unit of a polygon offset is the implementation's choice, and its slope an estimate. */
  private double depthError(double slope) {
    StateView state = step.state();
    double step2 = 2 * step.precision().depthStep();
    boolean isOffset =
        state.is(
            switch (primitive.vertexCount()) {
              case 1 -> GL.GL_POLYGON_OFFSET_POINT;
              case 2 -> GL.GL_POLYGON_OFFSET_LINE;
              default -> GL.GL_POLYGON_OFFSET_FILL;
            });
    double offset =
        Math.abs(state.number(GL.GL_POLYGON_OFFSET_UNITS)) * step2
            + Math.abs(state.number(GL.GL_POLYGON_OFFSET_FACTOR)) * slope / 2;
    return Thresholds.DEPTH + step2 + (isOffset ? offset : 0);
  }

  /** Surfaces that merely cross may tie in one pixel; a repeated one ties in its neighbours too. */
  private boolean repeatsDepth(int x, int y, double depth) {
    boolean isTriangle = primitive.vertexCount() == 3;
    if (!isTriangle && !isLevel()) {
      return false;
    }
    int pixel = step.scene().pixel(x, y);
    for (Fragment earlier : step.scene().fragmentsAt(pixel)) {
      if (earlier.draw().pipeline().writesDepth()
          && (earlier.presence() == Fragment.Presence.CERTAIN || !isTriangle)
          && earlier.shaded().idealDepth() == depth
          && !earlier.draw().equals(step.draw())) {
        return true;
      }
    }
    for (Witness side : step.sides()) {
      Plane stored = side.before() == null ? null : side.before().plane(Buffers.DEPTH);
      if (stored != null && ties(stored, x, y) && (!isTriangle || tiesAround(stored, x, y))) {
        return true;
      }
    }
    return false;
  }

  private boolean isLevel() {
    int last = primitive.vertexCount() - 1;
    primitive.shade(primitive.x(0), primitive.y(0), out);
    float first = out[DEPTH];
    primitive.shade(primitive.x(last), primitive.y(last), out);
    return first == out[DEPTH];
  }

  private boolean tiesAround(Plane stored, int x, int y) {
    return (ties(stored, x - 1, y) || ties(stored, x + 1, y))
        && (ties(stored, x, y - 1) || ties(stored, x, y + 1));
  }

  private boolean ties(Plane stored, int x, int y) {
    int pixel = step.scene().pixel(x, y);
    return pixel >= 0
        && primitive.shade(x + 0.5, y + 0.5, out)
        && Math.abs(out[DEPTH] - stored.value(pixel, 0)) <= stored.step();
  }
}
