package dev.gltape.internal.glsl.library;

import dev.gltape.internal.glsl.ir.Builder;
import dev.gltape.internal.glsl.ir.Op;
import dev.gltape.internal.glsl.ir.Value;

/** One of the functions that pack floats into an unsigned integer, or unpack them. */
final class Packing {
  private final Builder code;
  private final Formulas math;
  private final boolean unpacks;
  private final boolean half;
  private final boolean signed;
  private final int bits;

  Packing(Builder code, String name) {
    this.code = code;
    math = new Formulas(code);
    unpacks = name.startsWith("un");
    half = name.contains("Half");
    signed = name.contains("Snorm");
    bits = name.endsWith("4x8") ? 8 : 16;
  }

  Value[] apply(Value[] argument) {
    int count = Integer.SIZE / bits;
    if (unpacks) {
      return Formulas.each(count, i -> decode(field(argument[0], i)));
    }
    Value[] fields =
        Formulas.each(
            count, i -> code.apply(Op.SHIFT_LEFT, encode(argument[i]), Value.of(i * bits)));
    return new Value[] {math.reduce(Op.OR, fields)};
  }

  private Value field(Value packed, int index) {
    Value top = code.apply(Op.SHIFT_LEFT, packed, Value.of(Integer.SIZE - (index + 1) * bits));
    return code.apply(
        signed ? Op.SHIFT_RIGHT : Op.SHIFT_RIGHT_UNSIGNED, top, Value.of(Integer.SIZE - bits));
  }

  private Value encode(Value x) {
    if (half) {
      return code.apply(Op.TO_HALF, x);
    }
    Value scaled = math.multiply(math.clamp(x, signed ? -1 : 0, 1), largest());
    Value rounded = code.apply(Op.TO_INT, code.apply(Op.ROUND_EVEN, scaled));
    return code.apply(Op.AND, rounded, Value.of((1 << bits) - 1));
  }

  private Value decode(Value field) {
    return half
        ? code.apply(Op.FROM_HALF, field)
        : math.clamp(math.divide(code.apply(Op.FROM_INT, field), largest()), -1, 1);
  }

  private Value largest() {
    return Value.of((float) ((1 << (signed ? bits - 1 : bits)) - 1));
  }
}
