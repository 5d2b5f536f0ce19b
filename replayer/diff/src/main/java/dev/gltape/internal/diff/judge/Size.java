package dev.gltape.internal.diff.judge;

import dev.gltape.internal.gl.GL;
import java.util.List;
import java.util.stream.Stream;

/**
 * A line width or point size as one device supports it.
 *
 * @param supported the device's range for this kind of primitive
 * @param granularity the distance between supported sizes; 0 if it does not matter or is not known
 */
record Size(double requested, Range supported, double granularity) {
  /** Bounds the work for a device that gives no limit. */
  private static final int LARGEST = 8192;

  static Size ofLine(double requested, Limits limits, boolean isAntialiased) {
    return isAntialiased
        ? smooth(
            requested, limits, GL.GL_SMOOTH_LINE_WIDTH_RANGE, GL.GL_SMOOTH_LINE_WIDTH_GRANULARITY)
        : new Size(requested, limits.range(GL.GL_ALIASED_LINE_WIDTH_RANGE), 0);
  }

  static Size ofPoint(double requested, Limits limits, boolean isAntialiased) {
    // A core profile has only the range that the others call smooth.
    return isAntialiased || !limits.has(GL.GL_ALIASED_POINT_SIZE_RANGE)
        ? smooth(
            requested, limits, GL.GL_SMOOTH_POINT_SIZE_RANGE, GL.GL_SMOOTH_POINT_SIZE_GRANULARITY)
        : new Size(requested, limits.range(GL.GL_ALIASED_POINT_SIZE_RANGE), 0);
  }

  private static Size smooth(double requested, Limits limits, int range, int granularity) {
    double spacing = limits.has(granularity) ? limits.maximum(granularity) : 0;
    return new Size(requested, limits.range(range), spacing);
  }

  double clamped() {
    return Math.min(LARGEST, Math.max(supported.low(), Math.min(supported.high(), requested)));
  }

  /** The nearest supported size is within half a step. */
  Range snapped() {
    return Range.of(clamped()).widen(granularity / 2);
  }

  /** The whole sizes it may round to: halves may go either way, and so may a fractional limit. */
  List<Integer> rounded() {
    double size = clamped();
    double down = requested > supported.high() ? Math.floor(size) : Math.ceil(size - 0.5);
    return Stream.of(Math.floor(size + 0.5), down)
        .map(whole -> Math.max(1, whole.intValue()))
        .distinct()
        .toList();
  }

  String describeRange() {
    return Numbers.text(supported.low()) + "-" + Numbers.text(supported.high());
  }
}
