package dev.gltape.internal.spec.stage;

import org.jspecify.annotations.Nullable;

/** A batch of texture lookups. A thread keeps one, and points its rows at the caller's arrays. */
public final class Lookup {
  private static final int LANES = FragmentBatch.LANES;

  /** Where the level of detail comes from. */
  public enum Detail {
    /** From differences between the coordinates in each quad of lanes. */
    QUADS,
    /** From {@link #lod}. */
    EXPLICIT,
    /** From {@link #dx} and {@link #dy}. */
    GRADIENTS
  }

  /** Already projected. A layer follows the last coordinate. */
  public final float[][] coordinates = new float[3][LANES];

  public final float[][] dx = new float[3][LANES];
  public final float[][] dy = new float[3][LANES];

  /** In texels. */
  public final int[] offset = new int[3];

  /** Red, green, blue and alpha; for an integer texture, the bits of ints. */
  public final float[][] result = new float[4][LANES];

  // Working space for the sampler.
  public final float[] lambda = new float[LANES];
  public final float[][] projected = new float[2][LANES];
  public final float[][] coarser = new float[4][LANES];

  public final double[] texel = new double[8];

  /** What a depth texture is compared with. */
  public float[] reference = new float[LANES];

  /** The level of detail when explicit, else a bias. Null means 0. */
  public float @Nullable [] lod;

  public Detail detail = Detail.QUADS;
  public int count;

  /** The lanes whose results are wanted. */
  public long mask = -1;
}
