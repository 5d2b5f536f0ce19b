package dev.gltape.internal.glsl.runtime;

/**
 * A batch of invocations of one shader, for one thread. A scalar at some place is {@code
 * values()[place + lane]}; an integer is held as the float with its bits.
 *
 * <p>For derivatives, each four lanes are the fragments at (x, y), (x + 1, y), (x, y + 1) and (x +
 * 1, y + 1).
 */
public final class Lanes {
  public static final int COUNT = Long.SIZE;

  /** A place that always holds 0. */
  public static final int ZERO = 0;

  /** The index among the {@link #masks} of the lanes that were started. */
  public static final int STARTED = 0;

  /** The index among the {@link #masks} of the lanes whose results are wanted. */
  public static final int WANTED = 1;

  private static final TextureUnits NO_TEXTURES = (access, unit, lanes, mask) -> {};

  private final Step program;
  private final float[] values;
  private final long[] masks;
  private final int[] maskOfSlot;
  private float[] uniforms = new float[0];
  private TextureUnits textures = NO_TEXTURES;

  /** {@code maskOfSlot} says for each slot which of the masks has the lanes where it is set. */
  public Lanes(Step program, int[] maskOfSlot, int maskCount) {
    this.program = program;
    this.maskOfSlot = maskOfSlot;
    values = new float[maskOfSlot.length * COUNT];
    masks = new long[maskCount];
  }

  /**
   * Runs the shader, once the inputs are in place.
   *
   * @param wanted a bit for each lane whose results are wanted
   * @param helpers a bit for each lane that runs only as far as derivatives need it
   */
  public void run(long wanted, long helpers, float[] drawUniforms, TextureUnits drawTextures) {
    if (wanted == 0) {
      return;
    }
    uniforms = drawUniforms;
    textures = drawTextures;
    masks[WANTED] = wanted;
    masks[STARTED] = wanted | helpers;
    program.run(this, wanted | helpers);
    textures = NO_TEXTURES;
  }

  /** All four lanes of each quad that has a lane in a mask. */
  public static long quadsOf(long mask) {
    return ((mask | (mask >>> 1) | (mask >>> 2) | (mask >>> 3)) & 0x1111_1111_1111_1111L) * 0xf;
  }

  public float[] values() {
    return values;
  }

  public float[] uniforms() {
    return uniforms;
  }

  /** For each block the lanes that have left it, and for each step those that it last ran. */
  public long[] masks() {
    return masks;
  }

  TextureUnits textures() {
    return textures;
  }

  public int intValue(int place, int lane) {
    return Float.floatToRawIntBits(values[place + lane]);
  }

  /** Those lanes of a mask that have a given integer at a place. */
  public long holding(long mask, int place, int value) {
    long holding = 0;
    for (int lane = 0; lane < COUNT; lane++) {
      holding |= (intValue(place, lane) == value ? 1L : 0L) << lane;
    }
    return holding & mask;
  }

  /**
   * How a scalar changes across a lane's quad, in the lane's own row or column. Where control flow
   * kept a neighbor from computing it, GLSL leaves that undefined: then the other row or column
   * serves, and failing that the result is 0.
   */
  public float derivative(int place, int lane, boolean vertical) {
    long known = masks[maskOfSlot[place / COUNT]];
    int step = vertical ? 2 : 1;
    int first = lane & ~step;
    long pair = 1L | (1L << step);
    if (((known >>> first) & pair) != pair) {
      first ^= 3 - step;
      if (((known >>> first) & pair) != pair) {
        return 0;
      }
    }
    return values[place + first + step] - values[place + first];
  }

  /** Copies a scalar, and extrapolates it to the neighbors of some lanes where those lack it. */
  public void copyQuads(int place, long mask, float[] row) {
    System.arraycopy(values, place, row, 0, COUNT);
    long known = masks[maskOfSlot[place / COUNT]];
    for (long lacking = quadsOf(mask) & ~known; lacking != 0; lacking &= lacking - 1) {
      int lane = Long.numberOfTrailingZeros(lacking);
      int source = (lane & ~3) + Long.numberOfTrailingZeros(known >>> (lane & ~3));
      row[lane] =
          row[source]
              + derivative(place, source, false) * ((lane & 1) - (source & 1))
              + derivative(place, source, true) * ((lane >> 1) - (source >> 1));
    }
  }
}
