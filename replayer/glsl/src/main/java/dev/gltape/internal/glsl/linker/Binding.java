package dev.gltape.internal.glsl.linker;

import dev.gltape.internal.glsl.language.Type;
import dev.gltape.internal.glsl.language.Type.Numeric;
import dev.gltape.internal.glsl.tree.Variable;

/**
 * Where a vertex input or a fragment output is.
 *
 * @param location -1 for a built-in variable
 * @param index 1 for the second source of blending, else 0
 */
public record Binding(Variable variable, int location, int index) {
  /** How many locations a type takes: one for each vector, or each column of a matrix. */
  public static int locations(Type type) {
    return type.size() / ((Numeric) type.withoutArray()).rows();
  }
}
