package dev.gltape.internal.spec.raster;

import dev.gltape.internal.spec.stage.Arithmetic;

/** Window coordinates in fixed point, in which coverage is decided exactly. */
public final class Grid {
  public static final int BITS = 8;
  public static final int PIXEL = 1 << BITS;
  public static final int HALF = PIXEL / 2;

  /** Far outside any surface, and small enough for products of differences to fit a long. */
  private static final double LIMIT = 1 << 28;

  private Grid() {}

  /** The nearest grid point; halfway goes up, so that translation by whole pixels is exact. */
  public static int snap(double coordinate) {
    return Arithmetic.round(Math.floor(Arithmetic.clamp(coordinate * PIXEL + 0.5, -LIMIT, LIMIT)));
  }

  public static double toPixels(int fixed) {
    return fixed * (1.0 / PIXEL);
  }

  /** The first pixel whose centre is at or past a coordinate. */
  public static int firstCenter(int fixed) {
    return (fixed + HALF - 1) >> BITS;
  }
}
