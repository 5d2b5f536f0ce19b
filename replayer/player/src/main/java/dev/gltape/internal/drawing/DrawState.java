package dev.gltape.internal.drawing;

import java.util.List;

/** The current context's state, whatever its profile would let a query see. */
public interface DrawState {
  /** A texture's format and degree of anisotropy, as the program asked for them. */
  record SampledTexture(int internalFormat, double anisotropy) {}

  /** What {@code glGetDoublev} gives for a variable or capability; empty if there is none such. */
  double[] get(int name);

  /** The state as if this draw buffer were the first, with its blending, mask and format. */
  DrawState ofDrawBuffer(int index);

  /** Whether the fragments' colour comes from a texture or a fragment shader. */
  boolean isTexturedOrShaded();

  /** Those that the fragments may sample. */
  List<SampledTexture> textures();

  /** Whether colours are encoded as sRGB on their way into the first draw buffer. */
  boolean encodesSrgb();

  /** The polygon stipple's 32 rows, each with column 0 in its lowest bit. */
  int[] polygonStipple();
}
