package dev.gltape.internal.spec.stage;

/** Vertices side by side: each row holds one scalar for every lane. Integers are held as bits. */
public final class VertexBatch {
  public static final int LANES = 64;

  /** Lanes past {@link #LANES}, in which assembly and clipping keep vertices of their own. */
  public static final int SPARE_LANES = 40;

  /** Row {@code 4 * slot + component}, for each {@link Attribute} that the stage reads. */
  public final float[][] attributes = new float[4 * Attribute.COUNT][LANES];

  public final int[] vertexId = new int[LANES];

  /** The results, by {@link Varying} row. Colours are clamped afterwards. */
  public final float[][] varyings = new float[Varying.ROWS][LANES + SPARE_LANES];

  public int count;
  public int instanceId;
}
