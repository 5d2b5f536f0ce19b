package dev.gltape.internal.drawing;

/** A point, segment or triangle in window coordinates, not yet snapped to a sub-pixel grid. */
public interface WindowPrimitive {
  /** 1, 2 or 3. */
  int vertexCount();

  double x(int vertex);

  double y(int vertex);

  /** The point size or line width that was asked for, neither rounded nor clamped. */
  double size();

  boolean isFrontFacing();

  /** Whether a segment carries on the stipple count of the one before it, as in a strip. */
  boolean continuesStrip();

  /** Whether clipping made any of its vertices. */
  boolean isClipped();

  /** Whether it is a piece of a quadrilateral or polygon, which may be split in other ways. */
  boolean isSplit();

  /**
   * Shades a fragment centred on any position, inside the primitive or not, up to but without
   * antialiasing coverage and the alpha test.
   *
   * @param out receives red, green, blue and alpha of the first colour, and then window depth with
   *     any polygon offset
   * @return false if the shader discards the fragment
   */
  boolean shade(double x, double y, float[] out);
}
