package dev.gltape.internal.diff.judge;

import dev.gltape.internal.diff.judge.Fragment.Presence;
import dev.gltape.internal.drawing.WindowPrimitive;

/**
 * Smooth and multisampled lines and points. A pixel's coverage must lie between that of the shape
 * shrunk by a threshold and that of the shape grown by it.
 */
final class SoftCoverage {
  /** Less coverage than this may fall between the samples, or be rounded away. */
  private static final double FAINT = 1.0 / 16;

  private final DrawContext step;
  private final Witness side;
  private final Piece piece;
  private int suspect = -1;

  SoftCoverage(Piece piece, Witness side) {
    this.piece = piece;
    this.step = piece.step();
    this.side = side;
  }

  /** A suspect pixel under the shapes added so far, or -1. */
  int suspect() {
    return suspect;
  }

  /**
   * @param stipple the pattern, already at this segment's start
   */
  void addLine(WindowPrimitive line, Range width, Stipple stipple) {
    double dx = line.x(1) - line.x(0);
    double dy = line.y(1) - line.y(0);
    double length = Math.hypot(dx, dy);
    double ux = length == 0 ? 1 : dx / length;
    double uy = length == 0 ? 0 : dy / length;
    double inner = width.low() / 2 - Thresholds.SMOOTH_SIDE;
    double outer = width.high() / 2 + Thresholds.SMOOTH_SIDE;
    double end = Thresholds.SMOOTH_END;
    Range xs = Range.of(line.x(0)).hull(Range.of(line.x(1)));
    Range ys = Range.of(line.y(0)).hull(Range.of(line.y(1)));
    Scene scene = step.scene();
    scene.draw(
        scene.window(xs.low(), ys.low(), xs.high(), ys.high(), outer + end + 1),
        (x, y) -> {
          double along = (x + 0.5 - line.x(0)) * ux + (y + 0.5 - line.y(0)) * uy;
          double across = (y + 0.5 - line.y(0)) * ux - (x + 0.5 - line.x(0)) * uy;
          double most =
              Math.min(
                  share(-outer - across, outer - across, ux, uy),
                  share(-end - along, length + end - along, ux, uy));
          double least =
              share(-inner - across, inner - across, ux, uy)
                  + share(end - along, length - end - along, ux, uy)
                  - 1;
          Answer dash = most > 0 ? stipple.near(along, 1 + end) : Answer.EITHER;
          if (dash.mayPass()) {
            add(x, y, new Range(dash.mayFail() ? 0 : Math.max(0, least), most));
          }
        });
  }

  /**
   * A disc; when multisampled it may also be the square around that disc. The specification asks of
   * coverage only that it is local and grows with the part covered, which one sample at the centre
   * of each pixel does, so a pixel that the disc touches may be full.
   */
  void addPoint(WindowPrimitive point, Range diameter) {
    double inner = diameter.low() / 2 - Thresholds.SMOOTH_END;
    double outer = diameter.high() / 2 + Thresholds.SMOOTH_SIDE;
    double radius = diameter.high() / 2 + step.precision().position();
    double sampled = Math.max(radius, Thresholds.SMOOTH_POINT_RADIUS + step.precision().position());
    Scene scene = step.scene();
    scene.draw(
        scene.window(point.x(0), point.y(0), point.x(0), point.y(0), outer + 1),
        (x, y) -> {
          double dx = Math.abs(x + 0.5 - point.x(0));
          double dy = Math.abs(y + 0.5 - point.y(0));
          double distance = Math.hypot(dx, dy);
          double reach = step.draw().isMultisampled() ? Math.max(dx, dy) : distance;
          boolean isTouched = Math.hypot(Math.max(0, dx - 0.5), Math.max(0, dy - 0.5)) <= radius;
          double most = isTouched && distance <= sampled ? 1 : outer - reach + Math.sqrt(0.5);
          add(x, y, new Range(inner - distance + 0.5, most).clampToUnit());
        });
  }

  private void add(int x, int y, Range coverage) {
    if (coverage.high() <= 0) {
      return;
    }
    Draw draw = step.draw();
    // Whether a wide shape is cut at the viewport differs between versions and devices.
    Range share = draw.viewport().contains(x, y) ? coverage : new Range(0, coverage.high());
    boolean isCertain = share.low() >= (draw.isMultisampled() ? 1 - FAINT : FAINT);
    Presence presence = isCertain ? Presence.CERTAIN : Presence.POSSIBLE;
    Fragment fragment =
        draw.isMultisampled()
            ? piece.fragment(x, y, presence, Freedom.SAMPLES)
            : piece.fragment(x, y, presence, Freedom.COVERAGE).covering(share);
    int pixel = step.scene().pixel(x, y);
    piece.add(pixel, fragment.onlyOn(side).doubted("coverage has no stated precision"));
    if (suspect < 0 && step.scene().suspects().get(pixel)) {
      suspect = pixel;
    }
  }

  /** The area of a pixel between two parallel lines, at these distances from its centre. */
  private static double share(double from, double to, double ux, double uy) {
    return Math.max(0, areaBelow(to, ux, uy) - areaBelow(from, ux, uy));
  }

  private static double areaBelow(double distance, double ux, double uy) {
    double longer = Math.max(Math.abs(ux), Math.abs(uy));
    double shorter = Math.min(Math.abs(ux), Math.abs(uy));
    double toCorner = (longer + shorter) / 2 - Math.abs(distance);
    double beyond;
    if (toCorner <= 0) {
      beyond = 0;
    } else if (toCorner < shorter) {
      beyond = toCorner * toCorner / (2 * longer * shorter);
    } else {
      beyond = (toCorner - shorter / 2) / longer;
    }
    return distance < 0 ? beyond : 1 - beyond;
  }
}
