package dev.gltape.internal.spec.stage;

/** Fragments side by side: each row holds one scalar for every lane. Integers are held as bits. */
public final class FragmentBatch {
  public static final int LANES = 64;
  public static final int DRAW_BUFFERS = 8;

  /** The output that dual-source blending reads as its second source. */
  public static final int SECOND_SOURCE = DRAW_BUFFERS;

  /** The pixel; its centre is half a unit further in each. */
  public final int[] x = new int[LANES];

  public final int[] y = new int[LANES];

  /** By {@link Varying} row, for each of the stage's inputs. */
  public final float[][] varyings = new float[Varying.ROWS][LANES];

  /** The results: row {@code 4 * output + component}. */
  public final float[][] colors = new float[4 * (SECOND_SOURCE + 1)][LANES];

  /** The result of a stage that writes depth. */
  public final float[] depth = new float[LANES];

  public int count;

  /** A bit for each lane that is a fragment; others only serve derivatives. Discard clears bits. */
  public long live;
}
