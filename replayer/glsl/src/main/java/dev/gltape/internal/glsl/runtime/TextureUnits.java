package dev.gltape.internal.glsl.runtime;

/** The textures that a draw's shaders read. */
public interface TextureUnits {
  /** Fills an access's results from one unit's texture, for the lanes in the mask and no others. */
  void read(TextureAccess access, int unit, Lanes lanes, long mask);
}
