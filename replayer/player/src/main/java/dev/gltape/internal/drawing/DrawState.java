package dev.gltape.internal.drawing;

/** The current context's state, whatever its profile would let a query see. */
public interface DrawState {
  /** What {@code glGetDoublev} gives for a variable or capability; empty if there is none such. */
  double[] get(int name);

  /** Whether the fragments' colour comes from a texture or a fragment shader. */
  boolean isTexturedOrShaded();

  /** Whether colours are encoded as sRGB on their way into the first draw buffer. */
  boolean encodesSrgb();
}
