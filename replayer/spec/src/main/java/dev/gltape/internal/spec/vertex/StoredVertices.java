package dev.gltape.internal.spec.vertex;

import dev.gltape.internal.spec.stage.Attribute;
import dev.gltape.internal.spec.stage.VertexBatch;
import java.util.Arrays;

/** Vertices that were read when a display list was compiled. Their ids count from 0. */
public final class StoredVertices implements VertexSource {
  private final int attributes;
  private final float[][] rows = new float[4 * Attribute.COUNT][];
  private int count;
  private int capacity;

  public StoredVertices(int attributes) {
    this.attributes = attributes;
    Arrays.fill(rows, new float[0]);
  }

  public int count() {
    return count;
  }

  /** Appends a vertex, from values laid out as a context's current ones are. */
  public void add(float[] values) {
    if (count == capacity) {
      capacity = Math.max(4, 2 * count);
    }
    for (int rest = attributes; rest != 0; rest &= rest - 1) {
      int first = 4 * Integer.numberOfTrailingZeros(rest);
      for (int row = first; row < first + 4; row++) {
        if (rows[row].length < capacity) {
          rows[row] = Arrays.copyOf(rows[row], capacity);
        }
        rows[row][count] = values[row];
      }
    }
    count++;
  }

  @Override
  public int attributes() {
    return attributes;
  }

  @Override
  public void fetch(int slot, VertexBatch batch) {
    for (int row = 4 * slot; row < 4 * slot + 4; row++) {
      float[] stored = rows[row];
      float[] lanes = batch.attributes[row];
      for (int lane = 0; lane < batch.count; lane++) {
        lanes[lane] = stored[batch.vertexId[lane]];
      }
    }
  }
}
