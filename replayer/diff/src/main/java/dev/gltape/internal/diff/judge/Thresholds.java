package dev.gltape.internal.diff.judge;

/** The numbers that are gltape's own, where the specification gives none. See docs/judge.md. */
final class Thresholds {
  /** Two colours this many steps apart are the same but for rounding and dithering. */
  static final int COLOR_STEPS = 2;

  /** The specification's precision for floating point, and for depths that need no judging. */
  static final double FLOAT_PRECISION = 1e-5;

  /** The error of an interpolated, lit or fogged colour before it is stored. */
  static final double COLOR = 1.5 / 255;

  /** The error of a colour that a texture filter or fragment shader made. */
  static final double SHADED_COLOR = 4.0 / 255;

  /** How far from the pixel's centre, in pixels, a texture or shader may seem to be evaluated. */
  static final double SHADED_POSITION = 1.0 / 16;

  /** An approximate filter, or a mipmap that the driver made, mixes in texels from this far... */
  static final double FILTER_REACH = 0.75;

  /** ...but may change the colour by no more than this. */
  static final double FILTERED_COLOR = 24.0 / 255;

  /** An anisotropic filter, whose scheme is left open, may mix any texels from this far. */
  static final double ANISOTROPIC_REACH = 1;

  /** The error of an interpolated depth before it is stored. */
  static final double DEPTH = 2e-6;

  /** How far, in pixels, the long sides of a smooth line or a smooth point's rim may be off. */
  static final double SMOOTH_SIDE = 0.25;

  /** The same for the ends of a smooth line and of its dashes, and for a smooth polygon. */
  static final double SMOOTH_END = 0.75;

  /** A smooth point may fully cover the pixels that it touches whose centres are this near. */
  static final double SMOOTH_POINT_RADIUS = 1;

  /** How many times as many pixels an antialiased draw may change on one side. */
  static final int FOOTPRINT_RATIO = 5;

  /** How far from a pixel's centre its samples may lie. */
  static final double SAMPLE_REACH = 0.5;

  /** A colour or depth outside its interval by less than this is blamed on no one. */
  static final double DOUBTFUL_COLOR = 16.0 / 255;

  static final double DOUBTFUL_DEPTH = 1e-3;

  /** So few wrong pixels of triangles may come of a transform that rounds badly. */
  static final int DOUBTFUL_PIXELS = 2;

  /** Surfaces that cross may have the very same depth in so many pixels of a draw. */
  static final int CHANCE_DEPTH_TIES = 16;

  private Thresholds() {}
}
