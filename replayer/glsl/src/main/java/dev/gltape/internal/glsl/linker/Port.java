package dev.gltape.internal.glsl.linker;

import dev.gltape.internal.glsl.ir.Value.Register;
import dev.gltape.internal.glsl.language.Qualifiers;
import dev.gltape.internal.glsl.tree.Variable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One scalar that goes into a stage or comes out of it.
 *
 * @param name that of a built-in variable, or one of the constants here
 * @param index the scalar's position within what the name stands for
 */
public record Port(String name, int index, Register register, Qualifiers qualifiers) {
  /** The generic attributes, at four times the location plus the component. */
  public static final String ATTRIBUTES = "attributes";

  /** The scalars that the vertex shader passes to the fragment shader, side by side. */
  public static final String VARYINGS = "varyings";

  /** The scalars that transform feedback captures, side by side. */
  public static final String CAPTURED = "captured";

  /** The colors, at four times the draw buffer plus the component. */
  public static final String COLORS = "colors";

  /** The color that blending takes as its second source. */
  public static final String SECOND_COLOR = "second color";

  static List<Port> ofBuiltIn(Variable variable, List<Register> registers) {
    return IntStream.range(0, registers.size())
        .mapToObj(i -> new Port(variable.name(), i, registers.get(i), variable.qualifiers()))
        .toList();
  }
}
