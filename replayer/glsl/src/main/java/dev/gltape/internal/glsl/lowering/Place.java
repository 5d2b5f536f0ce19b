package dev.gltape.internal.glsl.lowering;

import dev.gltape.internal.glsl.ir.Builder;
import dev.gltape.internal.glsl.ir.Kind;
import dev.gltape.internal.glsl.ir.Op;
import dev.gltape.internal.glsl.ir.Value;
import dev.gltape.internal.glsl.language.Scalar;
import dev.gltape.internal.glsl.language.Type;
import dev.gltape.internal.glsl.library.Formulas;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A part of some memory, which starts at {@code base + offset}.
 *
 * @param swizzle the positions of a vector's components from there; null if they are in order
 */
record Place(Memory memory, Type type, int base, Value offset, @Nullable List<Integer> swizzle) {
  static Place whole(Memory memory, Type type) {
    return new Place(memory, type, 0, Value.of(0), null);
  }

  Place member(Type.Field field) {
    return new Place(memory, field.type(), base + field.offset(), offset, null);
  }

  Place swizzled(Type result, List<Integer> components) {
    return new Place(memory, result, base, offset, components.stream().map(this::at).toList());
  }

  /** An index that is out of range selects the last element, so it reads nothing undefined. */
  Place element(Builder code, Type element, Value index) {
    Value last = Value.of(type.size() / element.size() - 1);
    Value within = code.apply(Op.MIN_UNSIGNED, index, last);
    Value step = code.apply(Op.MULTIPLY, within, Value.of(element.size()));
    if (swizzle != null) {
      for (int i = 0; i < swizzle.size(); i++) {
        Value chosen = code.apply(Op.EQUAL, within, Value.of(i));
        step = code.apply(Op.SELECT, chosen, Value.of(at(i)), step);
      }
    }
    return step instanceof Value.Constant known
        ? new Place(memory, element, base + known.bits(), offset, null)
        : new Place(memory, element, base, code.apply(Op.ADD, offset, step), null);
  }

  Value[] load(Builder code) {
    List<Scalar> scalars = type.scalars();
    return Formulas.each(
        scalars.size(), i -> memory.load(code, Kind.of(scalars.get(i)), base + at(i), offset));
  }

  /** The front end lets only variables that are not uniforms be written. */
  void store(Builder code, Value[] values) {
    for (int i = 0; i < values.length; i++) {
      code.store(((Memory.InCells) memory).cells(), base + at(i), offset, values[i]);
    }
  }

  private int at(int scalar) {
    return swizzle == null ? scalar : swizzle.get(scalar);
  }
}
