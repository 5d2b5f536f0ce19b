package dev.gltape.internal.glsl.lowering;

import static dev.gltape.internal.glsl.library.Formulas.component;
import static dev.gltape.internal.glsl.library.Formulas.each;

import dev.gltape.internal.glsl.ir.Builder;
import dev.gltape.internal.glsl.ir.Kind;
import dev.gltape.internal.glsl.ir.Op;
import dev.gltape.internal.glsl.ir.Value;
import dev.gltape.internal.glsl.language.Scalar;
import dev.gltape.internal.glsl.language.Type;
import dev.gltape.internal.glsl.language.Type.Numeric;
import dev.gltape.internal.glsl.library.Formulas;
import dev.gltape.internal.glsl.tree.Literal;
import dev.gltape.internal.glsl.tree.Operator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The operators and constructors, applied to operands that are already evaluated. */
final class Arithmetic {
  private final Builder code;
  private final Formulas math;

  Arithmetic(Builder code) {
    this.code = code;
    math = new Formulas(code);
  }

  static Value[] zero(Type type) {
    return type.scalars().stream()
        .map(scalar -> new Value.Constant(Kind.of(scalar), 0))
        .toArray(Value[]::new);
  }

  static Value[] constants(Literal literal) {
    List<Scalar> scalars = literal.type().scalars();
    return each(scalars.size(), i -> new Value.Constant(Kind.of(scalars.get(i)), literal.bits(i)));
  }

  Value[] unary(Operator operator, Value[] x) {
    return switch (operator) {
      case NEGATE -> each(x.length, i -> code.apply(Op.NEGATE, x[i]));
      case NOT -> each(1, i -> math.not(x[0]));
      case COMPLEMENT -> each(x.length, i -> code.apply(Op.XOR, x[i], Value.of(-1)));
      default -> x;
    };
  }

  Value[] binary(Operator operator, Type leftType, Value[] a, Type rightType, Value[] b) {
    if (operator == Operator.EQUAL || operator == Operator.NOT_EQUAL) {
      Value equal = math.reduce(Op.AND, each(a.length, i -> code.apply(Op.EQUAL, a[i], b[i])));
      return new Value[] {operator == Operator.EQUAL ? equal : math.not(equal)};
    }
    Numeric left = (Numeric) leftType;
    Numeric right = (Numeric) rightType;
    if (operator == Operator.MULTIPLY
        && (left.isMatrix() || right.isMatrix())
        && !left.isScalar()
        && !right.isScalar()) {
      return math.matrixProduct(a, b, right.rows());
    }
    return each(
        Math.max(a.length, b.length),
        i -> scalar(operator, left.scalar(), component(a, i), component(b, i)));
  }

  Value[] construct(Type type, List<Type> argumentTypes, List<Value[]> arguments) {
    if (!(type instanceof Numeric target)) {
      return arguments.stream().flatMap(Arrays::stream).toArray(Value[]::new);
    }
    List<Value> given = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      Scalar from = ((Numeric) argumentTypes.get(i)).scalar();
      for (Value value : arguments.get(i)) {
        given.add(convert(value, from, target.scalar()));
      }
    }
    Numeric first = (Numeric) argumentTypes.get(0);
    if (!target.isMatrix() || !(given.size() == 1 || first.isMatrix())) {
      return each(target.size(), i -> given.get(given.size() == 1 ? 0 : i));
    }
    Value diagonal = first.isMatrix() ? Value.of(1f) : given.get(0);
    return each(
        target.size(),
        i -> {
          int column = i / target.rows();
          int row = i % target.rows();
          if (column < first.columns() && row < first.rows()) {
            return given.get(column * first.rows() + row);
          }
          return column == row ? diagonal : Value.of(0f);
        });
  }

  private Value convert(Value value, Scalar from, Scalar to) {
    if (from == to) {
      return value;
    }
    return switch (to) {
      case BOOL -> math.not(code.apply(Op.EQUAL, value, new Value.Constant(value.kind(), 0)));
      case FLOAT -> code.apply(from == Scalar.UINT ? Op.FROM_UNSIGNED : Op.FROM_INT, value);
      case INT -> from == Scalar.FLOAT ? code.apply(Op.TO_INT, value) : value;
      case UINT -> from == Scalar.FLOAT ? code.apply(Op.TO_UNSIGNED, value) : value;
    };
  }

  private Value scalar(Operator operator, Scalar scalar, Value a, Value b) {
    boolean unsigned = scalar == Scalar.UINT;
    return switch (operator) {
      case ADD -> math.add(a, b);
      case SUBTRACT -> math.subtract(a, b);
      case MULTIPLY -> math.multiply(a, b);
      case DIVIDE -> code.apply(unsigned ? Op.DIVIDE_UNSIGNED : Op.DIVIDE, a, b);
      case REMAINDER -> code.apply(unsigned ? Op.REMAINDER_UNSIGNED : Op.REMAINDER, a, b);
      case AND, BIT_AND -> code.apply(Op.AND, a, b);
      case OR, BIT_OR -> code.apply(Op.OR, a, b);
      case XOR, BIT_XOR -> code.apply(Op.XOR, a, b);
      case SHIFT_LEFT -> code.apply(Op.SHIFT_LEFT, a, b);
      case SHIFT_RIGHT -> code.apply(unsigned ? Op.SHIFT_RIGHT_UNSIGNED : Op.SHIFT_RIGHT, a, b);
      case LESS -> math.less(scalar, a, b);
      case GREATER -> math.less(scalar, b, a);
      case LESS_EQUAL -> math.lessEqual(scalar, a, b);
      case GREATER_EQUAL -> math.lessEqual(scalar, b, a);
      default -> throw new IllegalArgumentException(operator + " is not applied by component");
    };
  }
}
