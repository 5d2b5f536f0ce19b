package dev.gltape.internal.glsl.linker;

import dev.gltape.internal.glsl.language.Type.Numeric;
import dev.gltape.internal.glsl.tree.Variable;
import java.util.List;
import java.util.Objects;

/**
 * A uniform block, or one element of an array of them. Every block has the std140 layout.
 *
 * @param firstScalar where this element starts among the scalars of the variable
 */
public record UniformBlock(
    String name, Variable variable, int firstScalar, int bytes, List<ActiveUniform> members) {
  /** For each of the block's scalars, its offset in the buffer in bytes. */
  public int[] scalarOffsets() {
    int[] offsets = new int[variable.type().withoutArray().size()];
    for (ActiveUniform member : members) {
      ActiveUniform.Layout layout = Objects.requireNonNull(member.layout());
      Numeric type = (Numeric) member.type().withoutArray();
      int columnStride = layout.rowMajor() ? Float.BYTES : layout.matrixStride();
      int rowStride = layout.rowMajor() ? layout.matrixStride() : Float.BYTES;
      for (int i = 0; i < member.type().size(); i++) {
        offsets[member.offset() + i] =
            layout.offset()
                + i / type.size() * layout.arrayStride()
                + i % type.size() / type.rows() * columnStride
                + i % type.rows() * rowStride;
      }
    }
    return offsets;
  }
}
