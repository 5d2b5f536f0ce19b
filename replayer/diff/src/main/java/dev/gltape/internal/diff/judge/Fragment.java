package dev.gltape.internal.diff.judge;

import org.jspecify.annotations.Nullable;

/** What a primitive may bring to one pixel. */
final class Fragment {
  /** Whether the primitive produces it. */
  enum Presence {
    CERTAIN,
    POSSIBLE,
    /** State that the judge does not model decides, so a difference here is not tolerated. */
    UNJUDGED
  }

  private final Draw draw;
  private final Shaded shaded;
  private final Presence presence;
  private final Freedom freedom;
  private Range coverage = Range.ONE;
  private @Nullable Witness side;
  private @Nullable Figure figure;
  private TriangleCoverage.@Nullable Edge edge;
  private Splits.@Nullable Split split;
  private long edgeBit;
  private boolean isSecondOnEdge;
  private @Nullable String doubt;

  /**
   * @param freedom what lets conforming implementations differ over it
   */
  Fragment(Draw draw, Shaded shaded, Presence presence, Freedom freedom) {
    this.draw = draw;
    this.shaded = shaded;
    this.presence = presence;
    this.freedom = freedom;
    this.doubt = draw.doubt();
  }

  Fragment covering(Range share) {
    coverage = share;
    return this;
  }

  /** Lines and points take their size from each side's own limits. */
  Fragment onlyOn(Witness witness) {
    side = witness;
    return this;
  }

  Fragment partOf(Figure whole) {
    figure = whole;
    return this;
  }

  /** The pixel's centre lies on this edge of a triangle, and well inside the other two. */
  Fragment on(TriangleCoverage.Edge onEdge) {
    edge = onEdge;
    return this;
  }

  Fragment of(Splits.Split polygon) {
    split = polygon;
    return this;
  }

  Fragment doubted(String why) {
    doubt = doubt == null ? why : doubt;
    return this;
  }

  /** If an earlier fragment lies across the same edge, makes exactly one of the two be drawn. */
  boolean shareEdgeWith(Fragment earlier, long bit) {
    if (edge == null || earlier.edgeBit != 0 || !edge.reversed().equals(earlier.edge)) {
      return false;
    }
    earlier.edgeBit = bit;
    edgeBit = bit;
    isSecondOnEdge = true;
    return true;
  }

  // Witnesses compare by identity: their images are far too large to compare here.
  @SuppressWarnings("ReferenceEquality")
  boolean appliesTo(Witness witness) {
    return side == null || side == witness;
  }

  Draw draw() {
    return draw;
  }

  Shaded shaded() {
    return split == null ? shaded : split.widen(shaded);
  }

  Presence presence() {
    return presence;
  }

  Freedom freedom() {
    return split != null && split.movesColor() && freedom == Freedom.INTERPOLATION
        ? Freedom.SPLIT
        : freedom;
  }

  Range coverage() {
    return coverage;
  }

  @Nullable Figure figure() {
    return figure;
  }

  /** 0 unless it is one of a pair on a shared edge. */
  long edgeBit() {
    return edgeBit;
  }

  boolean isSecondOnEdge() {
    return isSecondOnEdge;
  }

  @Nullable String doubt() {
    boolean isSplitInDoubt = doubt == null && split != null && !split.isUniform();
    return isSplitInDoubt ? "a polygon may be split into triangles in other ways" : doubt;
  }
}
