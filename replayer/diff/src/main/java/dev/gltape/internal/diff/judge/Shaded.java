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

  Shaded with(Rgba otherColor, Range otherDepth) {
    return new Shaded(
        otherColor,
        otherDepth,
        idealDepth,
        repeatsDepth,
        mayBeDiscarded,
        isDiscarded,
        isFrontFacing);
  }
}
