package dev.gltape.internal.diff.judge;

import dev.gltape.internal.schema.Image;

/**
 * The coarser of two sides' precisions.
 *
 * @param position how far, in pixels along each axis, a vertex may be from where it belongs
 * @param isFixedPoint whether colours are clamped to 0..1
 */
record Precision(double position, double colorStep, double depthStep, boolean isFixedPoint) {
  static Precision of(Witness a, Witness b) {
    int side = Math.max(a.after().width(), a.after().height());
    Plane color = a.after().plane(Buffers.COLOR);
    return new Precision(
        Math.max(a.limits().subpixel(), b.limits().subpixel()) + Thresholds.FLOAT_PRECISION * side,
        Math.max(step(a, Buffers.COLOR), step(b, Buffers.COLOR)),
        Math.max(step(a, Buffers.DEPTH), step(b, Buffers.DEPTH)),
        color == null || color.image().getFormat() == Image.Format.RGBA8);
  }

  private static double step(Witness side, String buffer) {
    Plane plane = side.after().plane(buffer);
    return plane == null ? 0 : plane.step();
  }
}
