package dev.gltape.internal.diff.judge;

/**
 * The values that a primitive may give a fragment.
 *
 * @param idealDepth the depth at the pixel's very centre
 * @param repeatsDepth whether it lies in the same surface as what the pixel already holds
 */
record Shaded(
    Rgba color,
    Range depth,
    double idealDepth,
    boolean repeatsDepth,
    boolean mayBeDiscarded,
    boolean isDiscarded,
    boolean isFrontFacing) {

  /** Values that nothing is interpolated or shaded for. */
  static Shaded flat(Rgba color, Range depth) {
    return new Shaded(color, depth.clampToUnit(), depth.middle(), false, false, false, true);
  }

  /** These values, the other's, and all between. */
  Shaded hull(Shaded other) {
    Shaded kept = isDiscarded ? other : this;
    Shaded alsoKept = other.isDiscarded ? kept : other;
    return new Shaded(
        kept.color.hull(alsoKept.color),
        kept.depth.hull(alsoKept.depth),
        idealDepth,
        repeatsDepth,
        mayBeDiscarded || other.mayBeDiscarded,
        isDiscarded && other.isDiscarded,
        isFrontFacing);
  }
}
