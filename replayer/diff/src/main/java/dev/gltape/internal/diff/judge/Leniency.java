package dev.gltape.internal.diff.judge;

/** What to overlook in a wrong pixel, in search of what went wrong. */
enum Leniency {
  NONE,
  /** Colour and depth may be outside their intervals by a doubtful amount. */
  VALUES,
  /** The colour may be anything. */
  COLOR,
  /** Any fragment may be missing, or have any coverage. */
  COVERAGE,
  /** Both or neither of two polygons may draw a pixel on their shared edge. */
  OWNERSHIP,
  /** A surface at the stored depth may come out just before or behind it. */
  DEPTH_TIES,
  /** This and the rest let a {@link Stage} go either way, whatever the state says. */
  POLYGON_STIPPLE,
  SCISSOR_TEST,
  ALPHA_TEST,
  STENCIL_TEST,
  DEPTH_TEST,
  COLOR_MASK
}
