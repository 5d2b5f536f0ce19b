package dev.gltape.internal.diff.judge;

import dev.gltape.internal.diff.judge.Fragment.Presence;
import dev.gltape.internal.diff.judge.Ruling.Blame;
import dev.gltape.internal.drawing.WindowPrimitive;
import dev.gltape.internal.gl.GL;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One side's lines and points, which take their size from that side's limits. */
final class SizedPrimitives {
  private final Witness side;
  private final List<Figure> figures = new ArrayList<>();
  private final Set<Figure> clipEdges = new HashSet<>();
  private @Nullable Segment previous;
  private Range dashCounts = Range.ZERO;
  private @Nullable Blame smoothing;

  /**
   * How one side draws a primitive.
   *
   * @param drawn the sizes that it may give it
   * @param suspect a suspect pixel under it, or -1
   */
  record Drawn(Size size, Range drawn, int suspect) {}

  SizedPrimitives(Witness side) {
    this.side = side;
  }

  List<Figure> figures() {
    return figures;
  }

  void removeClipEdges() {
    figures.removeIf(clipEdges::contains);
  }

  /** The state behind the latest smooth primitive, if there was one. */
  @Nullable Blame smoothing() {
    return smoothing;
  }

  Drawn add(Piece piece) {
    return piece.primitive().vertexCount() == 1 ? addPoint(piece) : addLine(piece);
  }

  private Drawn addLine(Piece piece) {
    DrawContext step = piece.step();
    WindowPrimitive line = piece.primitive();
    boolean isSoft = step.draw().isMultisampled() || step.state().is(GL.GL_LINE_SMOOTH);
    Size size = Size.ofLine(line.size(), side.limits(), isSoft);
    if (isSoft) {
      smoothing = Blame.on(GL.GL_LINE_SMOOTH, "turned smoothing on");
      SoftCoverage coverage = new SoftCoverage(piece, side);
      coverage.addLine(line, size.snapped(), nextDashes(step, line));
      return new Drawn(size, size.snapped(), coverage.suspect());
    }
    Segment segment = new Segment(piece, size, side.label());
    if (piece.isFirm()) {
      if (previous != null) {
        segment.follow(previous);
      }
      previous = segment;
    }
    // The next segment of a stippled strip depends on how many fragments this one has.
    return addFigure(piece, segment, size, Freedom.ALIASED_LINE, segment.isStippled());
  }

  /** A smooth segment advances the counter by its length, give or take its last short piece. */
  private Stipple nextDashes(DrawContext step, WindowPrimitive line) {
    Stipple stipple = Stipple.of(step.state());
    Range start = line.continuesStrip() ? dashCounts : Range.ZERO;
    start = line.isClipped() ? new Range(0, stipple.period()) : start;
    double length = Math.hypot(line.x(1) - line.x(0), line.y(1) - line.y(0));
    if (line.variant() == WindowPrimitive.Variant.DRAWN) {
      dashCounts = start.plus(new Range(Math.floor(length), Math.ceil(length)));
    }
    return stipple.startingAt(start);
  }

  private Drawn addPoint(Piece piece) {
    DrawContext step = piece.step();
    WindowPrimitive point = piece.primitive();
    StateView state = step.state();
    boolean isSmooth = state.is(GL.GL_POINT_SMOOTH) && !state.is(GL.GL_POINT_SPRITE);
    boolean isSoft = isSmooth || step.draw().isMultisampled();
    Size size = Size.ofPoint(bounded(point.size(), state), side.limits(), isSoft);
    if (isSoft) {
      smoothing = Blame.on(GL.GL_POINT_SMOOTH, "turned smoothing on");
      SoftCoverage coverage = new SoftCoverage(piece, side);
      coverage.addPoint(point, size.snapped());
      return new Drawn(size, size.snapped(), coverage.suspect());
    }
    return addFigure(piece, new Dot(step, point, size), size, Freedom.POINT, false);
  }

  /** The upper bound starts at the device's own limit, so one that high is taken as none. */
  private static double bounded(double size, StateView state) {
    double most = state.number(GL.GL_POINT_SIZE_MAX);
    boolean isSet = most > 0 && most < state.number(GL.GL_ALIASED_POINT_SIZE_RANGE, 1);
    return Math.max(state.number(GL.GL_POINT_SIZE_MIN), isSet ? Math.min(most, size) : size);
  }

  private Drawn addFigure(
      Piece piece, SizedFigure figure, Size size, Freedom freedom, boolean always) {
    Scene scene = piece.step().scene();
    boolean isChecked = piece.isFirm() && (always || figure.suspect() >= 0);
    if (isChecked) {
      figures.add(figure);
      if (piece.isClipEdge()) {
        clipEdges.add(figure);
      }
    }
    for (int pixel : figure.reach()) {
      if (isChecked) {
        scene.watch(pixel);
      }
      if (scene.draw(pixel)) {
        Fragment fragment =
            piece.fragment(
                pixel % scene.width(), pixel / scene.width(), Presence.POSSIBLE, freedom);
        piece.add(pixel, fragment.onlyOn(side).partOf(figure, 0));
      }
    }
    List<Integer> sizes = size.rounded();
    return new Drawn(size, new Range(sizes.get(sizes.size() - 1), sizes.get(0)), figure.suspect());
  }
}
