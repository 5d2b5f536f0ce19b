package dev.gltape.internal.glsl.linker;

import dev.gltape.internal.glsl.language.Type;
import dev.gltape.internal.glsl.tree.Variable;
import org.jspecify.annotations.Nullable;

/**
 * A uniform as the GL lists it: a value of a basic type, or an array of those.
 *
 * @param name without "[0]" after an array
 * @param variable the variable or block that holds it, at scalar {@code offset}
 * @param layout null outside a block
 */
public record ActiveUniform(
    String name, Type type, Variable variable, int offset, @Nullable Layout layout) {
  /** Where a block's member is in its buffer, in bytes. Strides are 0 where they do not apply. */
  public record Layout(int offset, int arrayStride, int matrixStride, boolean rowMajor) {}

  public int elements() {
    return type instanceof Type.Array array ? array.length() : 1;
  }

  /** The name that glGetActiveUniform gives. */
  public String listedName() {
    return type instanceof Type.Array ? name + "[0]" : name;
  }
}
