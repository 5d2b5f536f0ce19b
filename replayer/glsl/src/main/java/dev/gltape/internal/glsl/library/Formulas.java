package dev.gltape.internal.glsl.library;

import dev.gltape.internal.glsl.ir.Builder;
import dev.gltape.internal.glsl.ir.Op;
import dev.gltape.internal.glsl.ir.Value;
import dev.gltape.internal.glsl.language.Scalar;
import java.util.Arrays;
import java.util.function.IntFunction;

/** Arithmetic on scalars and vectors, which the operators and the built-in functions share. */
public final class Formulas {
  private final Builder code;

  public Formulas(Builder code) {
    this.code = code;
  }

  /** Builds {@code count} values. */
  public static Value[] each(int count, IntFunction<Value> value) {
    Value[] values = new Value[count];
    Arrays.setAll(values, value);
    return values;
  }

  /** A component of a vector, or a scalar that stands for every component. */
  public static Value component(Value[] operand, int index) {
    return operand[operand.length == 1 ? 0 : index];
  }

  public Value add(Value a, Value b) {
    return code.apply(Op.ADD, a, b);
  }

  public Value subtract(Value a, Value b) {
    return code.apply(Op.SUBTRACT, a, b);
  }

  public Value multiply(Value a, Value b) {
    return code.apply(Op.MULTIPLY, a, b);
  }

  public Value divide(Value a, Value b) {
    return code.apply(Op.DIVIDE, a, b);
  }

  public Value not(Value a) {
    return code.apply(Op.XOR, a, Value.of(1));
  }

  public Value select(Value condition, Value whenTrue, Value whenFalse) {
    return code.apply(Op.SELECT, condition, whenTrue, whenFalse);
  }

  public Value less(Scalar scalar, Value a, Value b) {
    return code.apply(scalar == Scalar.UINT ? Op.LESS_UNSIGNED : Op.LESS, a, b);
  }

  public Value lessEqual(Scalar scalar, Value a, Value b) {
    return scalar == Scalar.UINT ? not(less(scalar, b, a)) : code.apply(Op.LESS_EQUAL, a, b);
  }

  public Value min(Scalar scalar, Value a, Value b) {
    return code.apply(scalar == Scalar.UINT ? Op.MIN_UNSIGNED : Op.MIN, a, b);
  }

  public Value max(Scalar scalar, Value a, Value b) {
    return code.apply(scalar == Scalar.UINT ? Op.MAX_UNSIGNED : Op.MAX, a, b);
  }

  public Value clamp(Value x, float low, float high) {
    return min(Scalar.FLOAT, max(Scalar.FLOAT, x, Value.of(low)), Value.of(high));
  }

  /** Combines values from the first to the last. */
  public Value reduce(Op op, Value[] values) {
    Value result = values[0];
    for (int i = 1; i < values.length; i++) {
      result = code.apply(op, result, values[i]);
    }
    return result;
  }

  public Value dot(Value[] a, Value[] b) {
    return reduce(Op.ADD, each(a.length, i -> multiply(a[i], b[i])));
  }

  /** The product of two matrices, stored by columns, of which the first has {@code inner}. */
  public Value[] matrixProduct(Value[] a, Value[] b, int inner) {
    int rows = a.length / inner;
    return each(
        rows * (b.length / inner),
        i ->
            dot(
                each(inner, k -> a[k * rows + i % rows]),
                each(inner, k -> b[i / rows * inner + k])));
  }
}
