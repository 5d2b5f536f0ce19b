package dev.gltape.internal.drawing;

/**
 * Hears what a back end draws, in order and on the thread that executes the call, inside display
 * lists too. A state is valid until the next is given; all else, until the method returns.
 */
public interface DrawListener {
  /** Whether primitives need be rasterized into surfaces, as they always are into other targets. */
  boolean needsSurfaces();

  /** Primitives follow, all drawn with this state. */
  void beginDraw(DrawState state);

  /**
   * The pieces of a triangle or quadrilateral follow. A longer polygon comes as a triangle, and
   * then for each further vertex as the quadrilateral that its last two triangles make.
   *
   * @param outline before clipping and culling; a vertex behind the eye is at NaN
   * @param continues whether it is such a further part
   * @return whether the listener wants its {@linkplain WindowPrimitive.Variant variants} too
   */
  boolean beginPolygon(WindowShape outline, boolean continues);

  /** A point, segment or triangle that survived clipping and culling, after the polygon mode. */
  void primitive(WindowPrimitive primitive);

  /**
   * The blocks of a bitmap or pixel rectangle follow. The offsets say where its corner lies within
   * the pixel that it was rounded down to, from about 0 to about 1.
   */
  void beginPixels(DrawState state, double offsetX, double offsetY);

  /** The pixels up to but without {@code right} and {@code top} take the values of a point. */
  void block(WindowPrimitive point, int left, int bottom, int right, int top);

  /** {@code glClear} with this mask. */
  void clear(DrawState state, int mask);

  /** Any other write to the framebuffer, such as a copy, a blit or a clear of one buffer. */
  void otherWrite(DrawState state);
}
