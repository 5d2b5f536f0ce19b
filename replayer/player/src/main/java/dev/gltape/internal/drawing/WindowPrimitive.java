package dev.gltape.internal.drawing;

/** A point, segment or triangle. */
public interface WindowPrimitive extends WindowShape {
  /** Whether the back end draws it, or only tells how else a polygon might have been drawn. */
  enum Variant {
    DRAWN,
    /** A triangle of a quadrilateral that is split along its other diagonal. */
    OTHER_SPLIT,
    /** What a piece of a polygon would give if its area had another sign. */
    OTHER_FACING,
    /**
     * A triangle that a clip plane cuts off along its first edge, where rounding may leave a
     * sliver.
     */
    ON_CLIP_PLANE
  }

  Variant variant();

  /** The point size or line width that was asked for, neither rounded nor clamped. */
  double size();

  boolean isFrontFacing();

  /** Whether a segment carries on the stipple count of the one before it, as in a strip. */
  boolean continuesStrip();

  /** Whether clipping made any of its vertices. */
  boolean isClipped();

  /**
   * Shades fragments centred on any positions, inside the primitive or not, up to but without
   * antialiasing coverage and the alpha test.
   */
  void shade(Samples samples);
}
