package dev.gltape.internal.drawing;

/** Positions at which to shade a primitive, and what comes of each. */
public final class Samples {
  public static final int CAPACITY = 16;

  /** Where window depth, with any polygon offset, follows red, green, blue and alpha. */
  public static final int DEPTH = 4;

  public final double[] x = new double[CAPACITY];
  public final double[] y = new double[CAPACITY];

  /** What the scale factor of texture lookups is multiplied by; 2 gives the next coarser level. */
  public final double[] detail = new double[CAPACITY];

  public int count;

  /** The draw buffer whose colour is wanted. */
  public int drawBuffer;

  /** The results, by value and then by sample. */
  public final float[][] values = new float[DEPTH + 1][CAPACITY];

  public final boolean[] isDiscarded = new boolean[CAPACITY];
}
