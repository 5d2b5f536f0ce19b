package dev.gltape.internal.spec.render;

import dev.gltape.internal.spec.raster.Box;
import dev.gltape.internal.spec.raster.Stipple;
import org.jspecify.annotations.Nullable;

/**
 * A primitive in window coordinates, waiting to be rasterized. Instances are reused. Each has three
 * vertices: a line repeats its first as the third, and a point is all three.
 */
public final class Primitive {
  /** Which rule gives the fragments. */
  public enum Shape {
    TRIANGLE,
    SMOOTH_TRIANGLE,
    ALIASED_LINE,
    /** A smooth or multisampled line. */
    RECTANGLE,
    /** The whole pixels from the first vertex up to the second. */
    BLOCK,
    /** A block in which each column has its own colour. */
    PIXELS,
    SPRITE,
    DISC
  }

  private static final float[] NONE = {};

  public Shape shape = Shape.TRIANGLE;
  public @Nullable FragmentPipeline pipeline;
  public Box clip = Box.EMPTY;

  // On the grid.
  public int x0;
  public int y0;
  public int x1;
  public int y1;
  public int x2;
  public int y2;

  // With any polygon offset.
  public double z0;
  public double z1;
  public double z2;

  public float inverseW0;
  public float inverseW1;
  public float inverseW2;

  /** Three for each of the layout's inputs: its value at each vertex. A flat one has the first. */
  public float[] values = NONE;

  /** For {@link Shape#PIXELS}, four for each column. */
  public float[] pixelColors = NONE;

  public boolean frontFacing;

  /** The width of a line or point, as the device supports it. */
  public double size;

  /** Multiplies the coverage of a point that is too small. */
  public float fade;

  public Stipple lineStipple = Stipple.SOLID;
  public int stippleCounter;
  public int @Nullable [] polygonStipple;
}
