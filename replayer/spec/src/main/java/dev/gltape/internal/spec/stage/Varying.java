package dev.gltape.internal.spec.stage;

import dev.gltape.internal.glsl.linker.Capture;

/**
 * One scalar that a fragment stage reads. The constants are rows of a batch; a vector takes
 * consecutive rows. Rows are fixed so that either stage can be a shader or fixed function.
 */
public record Varying(int row, Interpolation interpolation, boolean centroid) {
  // Written by vertex stages only.
  public static final int POSITION = 0;
  public static final int POINT_SIZE = 4;
  public static final int CLIP_VERTEX = 5;
  public static final int EDGE_FLAG = 9;

  // Passed from stage to stage. A fragment stage reads the facing side's colours as the front's.
  public static final int COLOR = 10;
  public static final int SECONDARY_COLOR = 14;
  public static final int BACK_COLOR = 18;
  public static final int BACK_SECONDARY_COLOR = 22;
  public static final int FOG_COORD = 26;
  public static final int CLIP_DISTANCE = 27;
  public static final int CLIP_DISTANCE_COUNT = 8;
  public static final int TEX_COORD = 35;
  public static final int USER = TEX_COORD + 4 * Attribute.TEX_COORD_COUNT;
  public static final int USER_COUNT = 128;

  /** What transform feedback takes. */
  public static final int CAPTURED = USER + USER_COUNT;

  // Made by rasterization, whatever interpolation is asked for.
  public static final int WINDOW_Z = CAPTURED + Capture.MAX_SCALARS;
  public static final int INVERSE_W = WINDOW_Z + 1;
  public static final int POINT_COORD = INVERSE_W + 1;

  /** 1 or 0. */
  public static final int FRONT_FACING = POINT_COORD + 2;

  /** The bits of an int. */
  public static final int PRIMITIVE_ID = FRONT_FACING + 1;

  public static final int ROWS = PRIMITIVE_ID + 1;

  /** How a value varies across a primitive. */
  public enum Interpolation {
    SMOOTH,
    NOPERSPECTIVE,
    /** The provoking vertex's very bits, so an integer can travel as a float's. */
    FLAT,
    /** Smooth or flat, as {@code glShadeModel} says. */
    SHADE_MODEL
  }

  public Varying(int row, Interpolation interpolation) {
    this(row, interpolation, false);
  }

  public static boolean isColor(int row) {
    return row >= COLOR && row < BACK_COLOR;
  }
}
