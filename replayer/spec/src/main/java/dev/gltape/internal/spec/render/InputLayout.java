package dev.gltape.internal.spec.render;

import dev.gltape.internal.spec.stage.Varying;
import dev.gltape.internal.spec.stage.Varying.Interpolation;
import java.util.Arrays;
import java.util.List;

/** A fragment stage's inputs, sorted by how they are interpolated. */
public final class InputLayout {
  /** A group's number is the sum of these; the flat inputs come last. */
  static final int LINEAR = 1;

  static final int CENTROID = 2;
  static final int FLAT = 4;

  public final List<Varying> inputs;

  /** The {@link Varying} row of each input. */
  public final int[] rows;

  /** Whether any input is made by rasterization rather than by the vertex stage. */
  public final boolean readsRasterValues;

  /** Where each group starts among the inputs, and where the last ends. */
  final int[] groupStarts = new int[FLAT + 2];

  private final int[] positions = new int[Varying.ROWS];

  public InputLayout(List<Varying> inputs, boolean flatShading) {
    this.inputs = inputs;
    Arrays.fill(positions, -1);
    int[] sorted = new int[inputs.size()];
    int count = 0;
    for (int group = 0; group <= FLAT; group++) {
      for (Varying input : inputs) {
        if (group(input, flatShading) == group && positions[input.row()] < 0) {
          positions[input.row()] = count;
          sorted[count++] = input.row();
        }
      }
      groupStarts[group + 1] = count;
    }
    rows = Arrays.copyOf(sorted, count);
    readsRasterValues = readsAny(Varying.WINDOW_Z, Varying.ROWS - Varying.WINDOW_Z);
  }

  private static int group(Varying input, boolean flatShading) {
    if (input.row() >= Varying.WINDOW_Z) {
      return input.row() >= Varying.FRONT_FACING ? FLAT : LINEAR;
    }
    Interpolation kind = input.interpolation();
    if (kind == Interpolation.FLAT || (kind == Interpolation.SHADE_MODEL && flatShading)) {
      return FLAT;
    }
    return (kind == Interpolation.NOPERSPECTIVE ? LINEAR : 0) + (input.centroid() ? CENTROID : 0);
  }

  /** A row's position among the inputs, or -1 when the stage does not read it. */
  public int position(int row) {
    return positions[row];
  }

  public boolean readsAny(int firstRow, int count) {
    for (int row = firstRow; row < firstRow + count; row++) {
      if (positions[row] >= 0) {
        return true;
      }
    }
    return false;
  }

  /** The position of the first flat input. */
  public int flatStart() {
    return groupStarts[FLAT];
  }

  /** Whether the input at a position is linear in window coordinates. */
  public boolean isLinear(int position) {
    return (position >= groupStarts[LINEAR] && position < groupStarts[LINEAR + 1])
        || (position >= groupStarts[LINEAR + CENTROID] && position < groupStarts[FLAT]);
  }
}
