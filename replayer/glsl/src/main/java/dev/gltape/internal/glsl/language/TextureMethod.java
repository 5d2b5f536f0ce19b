package dev.gltape.internal.glsl.language;

/** How a texture function chooses what to read. */
public enum TextureMethod {
  /** Filters at the level of detail that the coordinates' derivatives give, plus any bias. */
  IMPLICIT,
  /** Filters at a given level of detail. */
  LEVEL,
  /** Filters at the level of detail that given gradients imply. */
  GRADIENTS,
  /** Reads one texel. */
  FETCH,
  /** Reads the size of a level. */
  SIZE
}
