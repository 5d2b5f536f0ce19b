package dev.gltape.internal.diff.judge;

/**
 * One way that a pixel may have turned out.
 *
 * @param claimedEdges a bit for each shared edge whose first polygon has drawn this pixel
 */
record Cell(Rgba color, Range depth, int stencil, long claimedEdges) {
  static final int ANY_STENCIL = -1;
  static final Cell UNKNOWN = new Cell(Rgba.UNKNOWN, Range.UNKNOWN, ANY_STENCIL, 0);

  Cell withStencil(int value) {
    return new Cell(color, depth, value, claimedEdges);
  }

  Cell withClaimedEdges(long edges) {
    return new Cell(color, depth, stencil, edges);
  }

  Cell hull(Cell other) {
    return new Cell(
        color.hull(other.color),
        depth.hull(other.depth),
        stencil == other.stencil ? stencil : ANY_STENCIL,
        0);
  }
}
