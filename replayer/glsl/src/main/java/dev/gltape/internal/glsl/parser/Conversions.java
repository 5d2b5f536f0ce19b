package dev.gltape.internal.glsl.parser;

import dev.gltape.internal.glsl.language.Feature;
import dev.gltape.internal.glsl.language.GlslException;
import dev.gltape.internal.glsl.language.Scalar;
import dev.gltape.internal.glsl.language.Type;
import dev.gltape.internal.glsl.language.Type.Numeric;
import dev.gltape.internal.glsl.language.Type.Struct;
import dev.gltape.internal.glsl.tree.Expr;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Implicit conversions and constructors. */
final class Conversions {
  private final Unit unit;

  Conversions(Unit unit) {
    this.unit = unit;
  }

  boolean converts(Type from, Type to) {
    return from.equals(to)
        || (from instanceof Numeric numeric
            && numeric.scalar().isInteger()
            && numeric.of(Scalar.FLOAT).equals(to)
            && unit.dialect.has(Feature.IMPLICIT_CONVERSIONS));
  }

  /** {@code role} says what the value is for, as in "the initializer". */
  Expr convert(Expr value, Type to, String role) {
    if (!converts(value.type(), to)) {
      throw GlslException.invalid(role + " must be " + to + ", not " + value.type());
    }
    return value.type().equals(to) ? value : folded(to, List.of(value));
  }

  /** An operand made floating-point if the other one is and the dialect allows. */
  Expr promote(Expr operand, Expr other) {
    if (operand.type() instanceof Numeric own
        && other.type() instanceof Numeric wanted
        && converts(own, own.of(wanted.scalar()))) {
      return convert(operand, own.of(wanted.scalar()), "the operand");
    }
    return operand;
  }

  Expr construct(Type type, List<Expr> arguments) {
    if (arguments.isEmpty() || type.isVoid() || type.containsSampler()) {
      throw GlslException.invalid("no " + type + " can be constructed from these arguments");
    }
    if (type instanceof Type.Array array) {
      unit.dialect.require(Feature.ARRAY_VALUES);
      Type.Array sized =
          type.isUnsized() ? new Type.Array(array.element(), arguments.size()) : array;
      return aggregate(sized, Collections.nCopies(sized.length(), sized.element()), arguments);
    }
    if (type instanceof Struct struct) {
      return aggregate(type, struct.fields().stream().map(Type.Field::type).toList(), arguments);
    }
    checkComponents((Numeric) type, arguments);
    return folded(type, arguments);
  }

  /** Constructs a value from exactly its parts. */
  Expr aggregate(Type type, List<Type> parts, List<Expr> arguments) {
    if (arguments.size() != parts.size()) {
      throw GlslException.invalid(
          type + " takes " + parts.size() + " values, not " + arguments.size());
    }
    List<Expr> converted = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      converted.add(convert(arguments.get(i), parts.get(i), "value " + (i + 1) + " of " + type));
    }
    return folded(type, converted);
  }

  private void checkComponents(Numeric type, List<Expr> arguments) {
    int given = 0;
    for (Expr argument : arguments) {
      if (!(argument.type() instanceof Numeric source)) {
        throw GlslException.invalid(type + " cannot be constructed from " + argument.type());
      }
      if (given >= type.size()) {
        throw GlslException.invalid("too many arguments for " + type);
      }
      if (type.isMatrix() && source.isMatrix()) {
        unit.dialect.require(Feature.MATRIX_FROM_MATRIX);
        if (arguments.size() > 1) {
          throw GlslException.invalid("a matrix must be a matrix constructor's only argument");
        }
        return;
      }
      given += source.size();
    }
    if (given != 1 && given < type.size()) {
      throw GlslException.invalid(type + " needs " + type.size() + " components, not " + given);
    }
  }

  private Expr folded(Type type, List<Expr> arguments) {
    return unit.fold(new Expr.Construct(type, arguments), arguments);
  }
}
