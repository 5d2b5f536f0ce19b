package dev.gltape.internal.spec.pipeline;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.spec.fragment.FragmentOperations;
import dev.gltape.internal.spec.image.Format;
import dev.gltape.internal.spec.image.Plane;
import dev.gltape.internal.spec.raster.Box;
import dev.gltape.internal.spec.raster.Stipple;
import dev.gltape.internal.spec.stage.Arithmetic;
import dev.gltape.internal.spec.stage.Attribute;
import dev.gltape.internal.spec.state.Framebuffer;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.State;
import org.jspecify.annotations.Nullable;

/** The state that decides what shape a primitive takes, with the device's limits applied. */
final class RasterState {
  final boolean multisampled;

  /** Where points and lines may have fragments: they can reach past the viewport. */
  final Box scissor;

  final Box viewportAndScissor;

  final boolean spritePoints;
  final boolean roundPoints;
  final boolean spriteOriginAtTop;

  /** A bit for each unit whose coordinates a sprite replaces. */
  final int replacedUnits;

  final boolean rectangleLines;
  final double lineWidth;
  final Stipple lineStipple;

  final boolean frontIsCounterClockwise;

  /** By {@code GlContext.FRONT} and {@code BACK}; {@code GL_NONE} for a side that is culled. */
  final int[] polygonModes = new int[2];

  final boolean smoothPolygons;
  final int @Nullable [] polygonStipple;

  private final State state;
  private final @Nullable Format depthFormat;

  RasterState(GlContext gl, FragmentOperations operations) {
    state = gl.state;
    multisampled = operations.pattern.count > 1;
    scissor = operations.scissor;
    viewportAndScissor = scissor.intersect(gl.box(GL_VIEWPORT));

    spritePoints = !gl.isCompat() || state.isEnabled(GL_POINT_SPRITE);
    roundPoints = !spritePoints && (multisampled || state.isEnabled(GL_POINT_SMOOTH));
    spriteOriginAtTop = state.getInt(GL_POINT_SPRITE_COORD_ORIGIN) == GL_UPPER_LEFT;
    int replaced = 0;
    for (int unit = 0; spritePoints && unit < Attribute.TEX_COORD_COUNT; unit++) {
      replaced |= gl.units[unit].environment.getInt(GL_COORD_REPLACE) << unit;
    }
    replacedUnits = replaced;

    rectangleLines = multisampled || state.isEnabled(GL_LINE_SMOOTH);
    double width = state.get(GL_LINE_WIDTH, 0);
    lineWidth =
        rectangleLines
            ? nearestSupported(width, GL_SMOOTH_LINE_WIDTH_RANGE, GL_SMOOTH_LINE_WIDTH_GRANULARITY)
            : rounded(width, GL_ALIASED_LINE_WIDTH_RANGE);
    lineStipple =
        state.isEnabled(GL_LINE_STIPPLE)
            ? new Stipple(
                state.getInt(GL_LINE_STIPPLE_PATTERN), state.getInt(GL_LINE_STIPPLE_REPEAT))
            : Stipple.SOLID;

    frontIsCounterClockwise = state.getInt(GL_FRONT_FACE) == GL_CCW;
    int culled = state.isEnabled(GL_CULL_FACE) ? state.getInt(GL_CULL_FACE_MODE) : GL_NONE;
    for (int side = GlContext.FRONT; side <= GlContext.BACK; side++) {
      boolean isCulled = culled == GL_FRONT_AND_BACK || culled == GL_FRONT + side;
      polygonModes[side] = isCulled ? GL_NONE : state.getInt(GL_POLYGON_MODE, side);
    }
    smoothPolygons = !multisampled && state.isEnabled(GL_POLYGON_SMOOTH);
    polygonStipple = state.isEnabled(GL_POLYGON_STIPPLE) ? gl.polygonStipple.clone() : null;
    Plane depth = gl.drawFramebuffer.plane(Framebuffer.DEPTH);
    depthFormat = depth == null ? null : depth.format();
  }

  /** Whether a side that is drawn is drawn as lines or points. */
  boolean hasOutlines() {
    return isOutline(polygonModes[GlContext.FRONT]) || isOutline(polygonModes[GlContext.BACK]);
  }

  private static boolean isOutline(int mode) {
    return mode == GL_LINE || mode == GL_POINT;
  }

  /** The size at which the device draws a point. */
  double pointSize(double requested) {
    if (spritePoints) {
      return Arithmetic.clamp(
          requested,
          state.get(GL_ALIASED_POINT_SIZE_RANGE, 0),
          state.get(GL_ALIASED_POINT_SIZE_RANGE, 1));
    }
    return roundPoints
        ? nearestSupported(requested, GL_SMOOTH_POINT_SIZE_RANGE, GL_SMOOTH_POINT_SIZE_GRANULARITY)
        : rounded(requested, GL_ALIASED_POINT_SIZE_RANGE);
  }

  /** To the nearest integer, halves going up, that is at least 1 and at most the rounded limit. */
  private double rounded(double requested, int range) {
    return Math.max(1, Math.floor(Arithmetic.clamp(requested, 1, state.get(range, 1)) + 0.5));
  }

  private double nearestSupported(double requested, int range, int granularity) {
    double least = state.get(range, 0);
    double most = state.get(range, 1);
    double step = state.get(granularity, 0);
    double size = Arithmetic.clamp(requested, least, most);
    return step > 0 ? Math.min(least + Math.floor((size - least) / step + 0.5) * step, most) : size;
  }

  boolean offsets(int polygonMode) {
    return state.isEnabled(
        polygonMode == GL_FILL
            ? GL_POLYGON_OFFSET_FILL
            : polygonMode == GL_LINE ? GL_POLYGON_OFFSET_LINE : GL_POLYGON_OFFSET_POINT);
  }

  /**
   * The polygon offset, whose unit is two steps of the depth buffer so that rounding cannot undo
   * it.
   */
  double polygonOffset(double slope, double farthest) {
    int exponent =
        depthFormat == null
            ? -23
            : depthFormat.kind == Format.Kind.FLOAT
                ? Math.getExponent((float) farthest) - 22
                : 1 - depthFormat.depthBits;
    return slope * state.get(GL_POLYGON_OFFSET_FACTOR, 0)
        + Math.scalb(state.get(GL_POLYGON_OFFSET_UNITS, 0), exponent);
  }
}
