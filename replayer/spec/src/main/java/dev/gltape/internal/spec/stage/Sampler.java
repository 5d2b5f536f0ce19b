package dev.gltape.internal.spec.stage;

/** A texture with its sampling state, as they were at a draw. Immutable and thread-safe. */
public interface Sampler {
  /** Fills the lookup's results. An incomplete texture gives (0, 0, 0, 1). */
  void sample(Lookup lookup);

  /**
   * Puts one unfiltered texel in a lane of the results; zeros when it is outside the texture.
   *
   * @param levelOrSample counted from the base level; for a multisample texture, the sample
   */
  void fetch(int i, int j, int k, int levelOrSample, Lookup lookup, int lane);

  /** The width, height or depth (axis 0, 1, 2) of a level counted from the base level. */
  int size(int level, int axis);

  /** Whether the level of detail can affect a result. */
  boolean usesDetail();

  /** Whether it reads this image, which a draw into the image has to know. */
  boolean reads(Object texels);
}
