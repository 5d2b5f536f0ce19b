package dev.gltape.internal.drawing;

/**
 * Hears what a back end draws, in order and on the thread that executes the call, inside display
 * lists too. Nothing that it is given is valid after the method returns.
 */
public interface DrawListener {
  /** Primitives follow, all drawn with this state. */
  void beginDraw(DrawState state);

  /** A point, segment or triangle that survived clipping and culling, after the polygon mode. */
  void primitive(WindowPrimitive primitive);

  /** {@code glClear} with this mask. */
  void clear(DrawState state, int mask);

  /** Any other write to the framebuffer: a bitmap, pixel rectangle, blit or clear of one buffer. */
  void otherWrite(DrawState state);
}
