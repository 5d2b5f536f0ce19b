package dev.gltape.internal.diff.judge;

import dev.gltape.internal.drawing.WindowPrimitive;
import dev.gltape.internal.gl.GL;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Bounds one primitive's fragments by shading each at the positions where it may be evaluated. */
final class Shading {
  /**
   * The scale factor may be anything from the largest of a lookup's derivatives to the sum of those
   * of each coordinate, which in two dimensions is from 1/sqrt(2) to 2 times the ideal.
   */
  private static final double[] LEGAL_DETAILS = {Math.sqrt(0.5), 0.85, 1.2, Math.sqrt(2), 1.7, 2};

  private static final double COARSEST_DETAIL = LEGAL_DETAILS[LEGAL_DETAILS.length - 1];

  private final DrawContext step;
  private final WindowPrimitive primitive;
  private final double reach;
  private final Map<Integer, Shaded> byPixel = new HashMap<>();
  private @Nullable Probe corners;

  Shading(DrawContext step, WindowPrimitive primitive) {
    this.step = step;
    this.primitive = primitive;
    Draw draw = step.draw();
    reach =
        Math.max(step.precision().position(), draw.isShaded() ? Thresholds.SHADED_POSITION : 0)
            + (draw.isMultisampled() ? Thresholds.SAMPLE_REACH : 0);
  }

  Shaded at(int x, int y) {
    return byPixel.computeIfAbsent(step.scene().pixel(x, y), pixel -> shade(x, y, pixel));
  }

  private Probe probe() {
    return new Probe(primitive, step.samples());
  }

  private Shaded shade(int x, int y, int pixel) {
    Probe probe = probe().add(x + 0.5, y + 0.5).addGrid(x + 0.5, y + 0.5, reach, 2, 1);
    if (primitive.vertexCount() == 2) {
      addAxis(probe, x + 0.5, y + 0.5);
    }
    probe.shade();
    Draw draw = step.draw();
    double error = depthError(probe.depth().width() / (2 * reach));
    Shaded shaded =
        new Shaded(
            widen(probe.color(), 0),
            probe.depth().widen(error).clampToUnit(),
            probe.firstDepth(),
            !probe.discardsAll()
                && draw.pipeline().testsDepth()
                && repeatsDepth(x, y, probe.firstDepth()),
            probe.discardsSome(),
            probe.discardsAll(),
            primitive.isFrontFacing());
    return draw.isShaded() && step.scene().needsCloserLook(pixel)
        ? refine(shaded, probe, x + 0.5, y + 0.5)
        : shaded;
  }

  /** A wide line may copy the values of its axis, found along the major coordinate alone. */
  private void addAxis(Probe probe, double x, double y) {
    double dx = primitive.x(1) - primitive.x(0);
    double dy = primitive.y(1) - primitive.y(0);
    boolean isXMajor = Math.abs(dx) >= Math.abs(dy);
    double length = isXMajor ? dx : dy;
    double t = (isXMajor ? x - primitive.x(0) : y - primitive.y(0)) / length;
    double onePixel = 1 / Math.abs(length);
    for (double at : new double[] {t - onePixel, t + onePixel, Math.max(0, Math.min(1, t))}) {
      if (Double.isFinite(at)) {
        probe.add(primitive.x(0) + at * dx, primitive.y(0) + at * dy);
      }
    }
  }

  /** Adds the texels between the first few positions, and the other legal levels of detail. */
  private Shaded refine(Shaded shaded, Probe probe, double x, double y) {
    probe.addScatter(x, y, reach, 1);
    for (double detail : LEGAL_DETAILS) {
      probe.add(x, y, detail);
    }
    Texturing texturing = step.state().texturing();
    double anisotropy = texturing.anisotropy();
    if (anisotropy > 1) {
      probe.addScatter(x, y, Thresholds.ANISOTROPIC_REACH, 1 / anisotropy);
      probe.addGrid(x, y, Thresholds.ANISOTROPIC_REACH, 3, 1);
      probe.addGrid(x, y, Thresholds.ANISOTROPIC_REACH, 3, COARSEST_DETAIL);
    }
    if (probe.shade().discardsAll()) {
      return shaded;
    }
    Rgba exact = probe.color();
    boolean mayBeDiscarded = probe.discardsSome();
    Range depth = shaded.isDiscarded() ? probe.depth().widen(depthError(0)) : shaded.depth();
    Rgba around = probe.addGrid(x, y, Thresholds.FILTER_REACH, 3, 1).shade().color();
    return new Shaded(
        widen(
            Rgba.of(c -> around.get(c).within(exact.get(c).widen(Thresholds.FILTERED_COLOR))),
            texturing.texelStep()),
        depth,
        shaded.idealDepth(),
        shaded.repeatsDepth(),
        mayBeDiscarded,
        false,
        shaded.isFrontFacing());
  }

  /** An alpha of exactly 0 or 1 all round is taken as exact, so that the alpha test is decided. */
  private Rgba widen(Rgba color, double extra) {
    double margin = extra + (step.draw().isShaded() ? Thresholds.SHADED_COLOR : Thresholds.COLOR);
    boolean isExact = color.alpha().is(0) || color.alpha().is(1);
    return isExact ? color.widen(margin).withAlpha(color.alpha()) : color.widen(margin);
  }

  /** The unit of a polygon offset is the implementation's choice, and its slope an estimate. */
  private double depthError(double slope) {
    StateView state = step.state();
    double twoSteps = 2 * step.precision().depthStep();
    boolean isOffset =
        state.is(
            switch (primitive.vertexCount()) {
              case 1 -> GL.GL_POLYGON_OFFSET_POINT;
              case 2 -> GL.GL_POLYGON_OFFSET_LINE;
              default -> GL.GL_POLYGON_OFFSET_FILL;
            });
    double offset =
        Math.abs(state.number(GL.GL_POLYGON_OFFSET_UNITS)) * twoSteps
            + Math.abs(state.number(GL.GL_POLYGON_OFFSET_FACTOR)) * slope / 2;
    return Thresholds.DEPTH + twoSteps + (isOffset ? offset : 0);
  }

  /** Surfaces that merely cross may tie in one pixel; a repeated one ties in its neighbours too. */
  private boolean repeatsDepth(int x, int y, double depth) {
    boolean isTriangle = primitive.vertexCount() == 3;
    if (!isTriangle && corners().depth().width() != 0) {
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
      if (stored != null
          && ties(stored, pixel, depth)
          && (!isTriangle || tiesAround(stored, x, y))) {
        return true;
      }
    }
    return false;
  }

  private boolean tiesAround(Plane stored, int x, int y) {
    return (tiesAt(stored, x - 1, y) || tiesAt(stored, x + 1, y))
        && (tiesAt(stored, x, y - 1) || tiesAt(stored, x, y + 1));
  }

  private boolean tiesAt(Plane stored, int x, int y) {
    int pixel = step.scene().pixel(x, y);
    return pixel >= 0 && ties(stored, pixel, probe().add(x + 0.5, y + 0.5).shade().firstDepth());
  }

  private static boolean ties(Plane stored, int pixel, double depth) {
    return Math.abs(depth - stored.value(pixel, 0)) <= stored.step();
  }

  private Probe corners() {
    if (corners == null) {
      corners = probe();
      for (int vertex = 0; vertex < primitive.vertexCount(); vertex++) {
        corners.add(primitive.x(vertex), primitive.y(vertex));
      }
      corners.shade();
    }
    return corners;
  }

  /** Those of its vertices. */
  Range depths() {
    return corners().depth();
  }

  /** Whether all its vertices have one colour and depth. Texels there say nothing of the rest. */
  boolean isUniform() {
    if (step.draw().isShaded()) {
      return false;
    }
    Rgba color = corners().color();
    double spread = corners().depth().width();
    for (int channel = 0; channel < Rgba.CHANNELS; channel++) {
      spread += color.get(channel).width();
    }
    return spread < Thresholds.FLOAT_PRECISION;
  }
}
