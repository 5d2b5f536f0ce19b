package dev.gltape.internal.diff.judge;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** What a primitive may bring to one pixel. */
final class Fragment {
  static final String OTHER_SPLITS = "a polygon may be split into triangles in other ways";

  /** Whether the primitive produces it. */
  enum Presence {
    CERTAIN,
    POSSIBLE
  }

  private final Draw draw;
  private final Presence presence;
  private Shaded shaded;
  private Freedom freedom;
  private Range coverage = Range.ONE;
  private @Nullable Witness side;
  private @Nullable Figure figure;
  private TriangleCoverage.@Nullable Edge edge;
  private int placement;
  private @Nullable Polygon polygon;
  private @Nullable Answer stipple;
  private @Nullable String unjudged;
  private @Nullable Witness lastAskedOn;
  private boolean mayBeLast;
  private boolean isClipEdge;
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

  /** A figure that may lie in several places has a set of fragments for each, counted from 0. */
  Fragment partOf(Figure whole, int ofPlacement) {
    figure = whole;
    placement = ofPlacement;
    return this;
  }

  /** The pixel's centre lies on this edge of a triangle, and well inside the other two. */
  Fragment on(TriangleCoverage.Edge onEdge) {
    edge = onEdge;
    return this;
  }

  Fragment of(@Nullable Polygon whole, boolean ofClipEdge) {
    polygon = whole;
    isClipEdge = ofClipEdge;
    return this;
  }

  Fragment stippled(@Nullable Answer byPolygonStipple) {
    stipple = byPolygonStipple;
    return this;
  }

  /** Something that the judge does not follow decides, so a difference here is not tolerated. */
  Fragment unjudged(String where) {
    unjudged = where;
    return this;
  }

  /** Lets it have the values that its polygon would give it if split or faced otherwise. */
  void allowValuesOf(Fragment variant) {
    if (polygon == null || !polygon.equals(variant.polygon)) {
      return;
    }
    if (shaded.color().distance(variant.shaded.color()) > Thresholds.COLOR) {
      freedom =
          polygon.isBent()
              ? Freedom.NOT_CONVEX
              : freedom == Freedom.INTERPOLATION ? Freedom.SPLIT : freedom;
      doubted(OTHER_SPLITS);
    }
    shaded = shaded.hull(variant.shaded);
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

  /** Remembers, for one side at a time, whether it matches what that side shows in its pixel. */
  @SuppressWarnings("ReferenceEquality") // As above.
  boolean mayBeLastOn(Witness witness, BooleanSupplier matches) {
    if (lastAskedOn != witness) {
      lastAskedOn = witness;
      mayBeLast = matches.getAsBoolean();
    }
    return mayBeLast;
  }

  Draw draw() {
    return draw;
  }

  Shaded shaded() {
    return shaded;
  }

  Presence presence() {
    return presence;
  }

  Freedom freedom() {
    return freedom;
  }

  Range coverage() {
    return coverage;
  }

  @Nullable Figure figure() {
    return figure;
  }

  boolean isClipEdge() {
    return isClipEdge;
  }

  int placement() {
    return placement;
  }

  /** Null unless it is a stippled polygon's. */
  @Nullable Answer stipple() {
    return stipple;
  }

  @Nullable String unjudged() {
    return unjudged;
  }

  /** 0 unless it is one of a pair on a shared edge. */
  long edgeBit() {
    return edgeBit;
  }

  boolean isSecondOnEdge() {
    return isSecondOnEdge;
  }

  @Nullable String doubt() {
    return doubt;
  }
}
