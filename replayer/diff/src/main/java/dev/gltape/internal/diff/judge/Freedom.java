package dev.gltape.internal.diff.judge;

/** The ways in which conforming implementations may draw differently. */
enum Freedom {
  ROUNDING(
      "rounding",
      "values differ by rounding, dithering and floating-point precision (the bounds are"
          + " gltape's own: 2 steps of colour, 1e-5 of depth)"),
  INTERPOLATION(
      "interpolation",
      "interpolated colour or depth differs within sub-pixel precision (the bounds on the values"
          + " are gltape's own)"),
  SPLIT(
      "polygon-split",
      "a quadrilateral is split along its other diagonal, as the specification allows"),
  SHADING(
      "shading",
      "texture filtering, level of detail or shader precision differs (the specification bounds only the"
          + " level; the other thresholds are gltape's own)"),
  EDGE(
      "polygon-edge",
      "pixels on polygon edges differ within sub-pixel precision and the freedom of edge"
          + " ownership"),
  NOT_CONVEX(
      "polygon-not-convex",
      "a polygon is not convex in the window, so the specification only keeps it within its convex hull"),
  COPY(
      "blit",
      "a blit copies pixels that already differed, or filters them otherwise (the bounds are gltape's own)"),
  RASTER_POSITION(
      "raster-position",
      "a bitmap or pixel rectangle lies one pixel further, as its raster position is within sub-pixel precision of a tie"),
  POINT("point-position", "points differ within sub-pixel precision and the rounding of sizes"),
  ALIASED_LINE(
      "line-rules",
      "lines differ within the four rules that the specification gives for algorithms other than"
          + " diamond-exit"),
  COVERAGE(
      "coverage",
      "antialiasing coverage differs (the specification gives no number; the threshold of 0.25 px"
          + " at the sides and 0.75 px at the ends is gltape's own)"),
  SAMPLES(
      "sample-positions",
      "multisampled edges differ, as sample positions may (the bounds are gltape's own)");

  private final String rule;
  private final String text;

  Freedom(String rule, String text) {
    this.rule = rule;
    this.text = text;
  }

  Ruling used(long call, int pixel) {
    return new Ruling(Ruling.Outcome.ALLOWED, rule, call, text, null, pixel, false);
  }
}
