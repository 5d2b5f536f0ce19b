package dev.gltape.internal.diff.judge;

import dev.gltape.internal.diff.judge.Fragment.Presence;
import dev.gltape.internal.gl.GL;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * A copy between framebuffers. Each side is held to its own source, so what was tolerated there is
 * no fault of the copy.
 *
 * @param sources for each side, the source when it was first and last seen
 */
public record Blit(Axis across, Axis up, int mask, boolean isLinear, List<Witness> sources) {
  /** How one axis of the destination maps to the source. Either may run backwards. */
  public record Axis(double source0, double source1, double target0, double target1) {
    double source(int pixel) {
      return source0 + (pixel + 0.5 - target0) * (source1 - source0) / (target1 - target0);
    }

    Range target() {
      return Range.of(target0).hull(Range.of(target1));
    }

    boolean scales() {
      return Math.abs(source1 - source0) != target().width();
    }
  }

  /**
   * @param draws gives the draw that writes a stencil value
   */
  void addTo(Scene scene, List<Witness> sides, Precision precision, IntFunction<Draw> draws) {
    Map<Integer, Draw> byStencil = new HashMap<>();
    Buffers shape = sources.get(0).after();
    scene.draw(
        scene.centresNear(across.target(), up.target(), 0),
        (x, y) -> {
          double u = across.source(x);
          double v = up.source(y);
          if (u < 0 || v < 0 || u >= shape.width() || v >= shape.height()) {
            return;
          }
          int nearest = pixel(shape, u, v);
          for (int side = 0; side < sides.size(); side++) {
            Buffers source = sources.get(side).after();
            Draw draw = byStencil.computeIfAbsent(source.cell(nearest).stencil(), draws::apply);
            Shaded values = values(source, u, v, precision);
            Fragment fragment = new Fragment(draw, values, Presence.CERTAIN, Freedom.COPY);
            if (hasAlwaysDiffered(nearest)) {
              fragment.unjudged("in a blit of pixels that no draw made");
            }
            scene.add(scene.pixel(x, y), fragment.onlyOn(sides.get(side)));
          }
        });
  }

  private boolean hasAlwaysDiffered(int pixel) {
    String buffer = (mask & GL.GL_COLOR_BUFFER_BIT) != 0 ? Buffers.COLOR : Buffers.DEPTH;
    Plane onA = sources.get(0).after().plane(buffer);
    Plane onB = sources.get(1).after().plane(buffer);
    return onA != null
        && onB != null
        && !onA.isSameAt(pixel, onB)
        && sources.stream().noneMatch(source -> source.changes(buffer, pixel));
  }

  private Shaded values(Buffers source, double u, double v, Precision precision) {
    boolean filters = isLinear && (across.scales() || up.scales());
    double reach = filters ? Thresholds.SHADED_POSITION : precision.position();
    Cell bounds = source.cell(pixel(source, u, v));
    Rgba color = filters ? filtered(source, u, v) : bounds.color();
    for (int corner = 0; corner < 4; corner++) {
      double s = u + (corner % 2 * 2 - 1) * reach;
      double t = v + (corner / 2 * 2 - 1) * reach;
      bounds = bounds.hull(source.cell(pixel(source, s, t)));
      color = color.hull(filters ? filtered(source, s, t) : bounds.color());
    }
    return Shaded.flat(
        color.widen(filters ? Thresholds.SHADED_COLOR : Thresholds.COLOR),
        bounds.depth().widen(2 * precision.depthStep()));
  }

  private static Rgba filtered(Buffers source, double u, double v) {
    double right = u - 0.5 - Math.floor(u - 0.5);
    double upper = v - 0.5 - Math.floor(v - 0.5);
    Rgba sum = Rgba.of(channel -> Range.ZERO);
    for (int corner = 0; corner < 4; corner++) {
      int column = corner % 2;
      int row = corner / 2;
      Range weight = Range.of((column == 0 ? 1 - right : right) * (row == 0 ? 1 - upper : upper));
      Rgba texel = source.cell(pixel(source, u - 0.5 + column, v - 0.5 + row)).color();
      Rgba before = sum;
      sum = Rgba.of(channel -> before.get(channel).plus(texel.get(channel).times(weight)));
    }
    return sum;
  }

  /** The pixel that holds a position, or the nearest one on the border. */
  private static int pixel(Buffers source, double u, double v) {
    int column = (int) Math.max(0, Math.min(source.width() - 1, u));
    int row = (int) Math.max(0, Math.min(source.height() - 1, v));
    return row * source.width() + column;
  }
}
