package dev.gltape.internal.glsl.parser;

import dev.gltape.internal.glsl.language.Feature;
import dev.gltape.internal.glsl.language.GlslException;
import dev.gltape.internal.glsl.language.Scalar;
import dev.gltape.internal.glsl.language.Type;
import dev.gltape.internal.glsl.language.Type.Numeric;
import dev.gltape.internal.glsl.preprocessor.Token;
import dev.gltape.internal.glsl.tree.Expr;
import dev.gltape.internal.glsl.tree.Literal;
import dev.gltape.internal.glsl.tree.Operator;
import dev.gltape.internal.glsl.tree.Variable;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The type rules of the operators. */
final class Operations {
  private final Unit unit;
  private final Conversions conversions;

  Operations(Unit unit, Conversions conversions) {
    this.unit = unit;
    this.conversions = conversions;
  }

  Expr unary(Operator operator, Expr operand) {
    boolean fits =
        operand.type() instanceof Numeric type
            && switch (operator) {
              case NOT -> type.equals(Numeric.BOOL);
              case COMPLEMENT -> isInteger(type);
              default -> type.scalar() != Scalar.BOOL;
            };
    if (!fits) {
      throw GlslException.invalid(operator + " does not apply to " + operand.type());
    }
    return unit.fold(new Expr.Unary(operand.type(), operator, operand), List.of(operand));
  }

  Expr binary(Operator operator, Expr left, Expr right) {
    Expr.Binary binary = typed(operator, left, right);
    return unit.fold(binary, List.of(binary.left(), binary.right()));
  }

  Expr assign(Expr target, Expr value) {
    markWritten(target);
    requireWholeValue(target.type());
    return new Expr.Assign(
        target.type(), target, conversions.convert(value, target.type(), "the assigned value"));
  }

  Expr update(Operator operator, Expr target, Expr value) {
    markWritten(target);
    Expr.Binary binary = typed(operator, target, value);
    if (!binary.type().equals(target.type())) {
      throw GlslException.invalid(
          "the result of " + operator + " is " + binary.type() + ", not " + target.type());
    }
    return new Expr.Update(target.type(), operator, target, binary.right(), false);
  }

  /** Applies ++ or --. */
  Expr step(Token token, Expr target, boolean postfix) {
    markWritten(target);
    if (!(target.type() instanceof Numeric type) || type.scalar() == Scalar.BOOL) {
      throw GlslException.invalid(token + " does not apply to " + target.type());
    }
    int one = type.scalar() == Scalar.FLOAT ? Float.floatToRawIntBits(1) : 1;
    return new Expr.Update(
        type,
        token.is("++") ? Operator.ADD : Operator.SUBTRACT,
        target,
        new Literal(Numeric.vector(type.scalar(), 1), one),
        postfix);
  }

  Expr choice(Expr condition, Expr whenTrue, Expr whenFalse) {
    Expr test = condition(condition);
    Expr first = conversions.promote(whenTrue, whenFalse);
    Expr second = conversions.convert(whenFalse, first.type(), "the operand after ':'");
    requireWholeValue(first.type());
    return unit.fold(
        new Expr.Choice(first.type(), test, first, second), List.of(test, first, second));
  }

  Expr condition(Expr value) {
    return conversions.convert(value, Numeric.BOOL, "a condition");
  }

  /** Checks that an expression is an l-value, and notes the write on its variable. */
  void markWritten(Expr target) {
    Expr part = target;
    while (!(part instanceof Expr.Name)) {
      if (part instanceof Expr.Member member) {
        part = member.base();
      } else if (part instanceof Expr.Index index) {
        part = index.base();
      } else if (part instanceof Expr.Swizzle swizzle
          && Set.copyOf(swizzle.components()).size() == swizzle.components().size()) {
        part = swizzle.base();
      } else {
        throw GlslException.invalid("this expression cannot be assigned to");
      }
    }
    Variable variable = ((Expr.Name) part).variable();
    if (variable.isReadOnly() || target.type().containsSampler()) {
      throw GlslException.invalid("'" + variable.name() + "' is read-only");
    }
    variable.markAssigned();
  }

  /** Checks that values of a type can be copied and compared. */
  void requireWholeValue(Type type) {
    if (type.isUnsized() || type.containsSampler()) {
      throw GlslException.invalid("a value of type " + type + " cannot be copied or compared");
    }
    if (type instanceof Type.Array) {
      unit.dialect.require(Feature.ARRAY_VALUES);
    }
  }

  private Expr.Binary typed(Operator operator, Expr givenLeft, Expr givenRight) {
    Expr left = conversions.promote(givenLeft, givenRight);
    Expr right = conversions.promote(givenRight, givenLeft);
    Type type = null;
    if (operator == Operator.EQUAL || operator == Operator.NOT_EQUAL) {
      requireWholeValue(left.type());
      if (left.type().containsArray()) {
        unit.dialect.require(Feature.ARRAY_VALUES);
      }
      type = left.type().equals(right.type()) && !left.type().isVoid() ? Numeric.BOOL : null;
    } else if (left.type() instanceof Numeric a && right.type() instanceof Numeric b) {
      type = result(operator, a, b);
    }
    if (type == null) {
      throw GlslException.invalid(
          operator + " does not apply to " + givenLeft.type() + " and " + givenRight.type());
    }
    return new Expr.Binary(type, operator, left, right);
  }

  private @Nullable Type result(Operator operator, Numeric a, Numeric b) {
    return switch (operator) {
      case AND, OR, XOR -> a.equals(Numeric.BOOL) && a.equals(b) ? a : null;
      case LESS, GREATER, LESS_EQUAL, GREATER_EQUAL ->
          a.isScalar() && a.equals(b) && a.scalar() != Scalar.BOOL ? Numeric.BOOL : null;
      case SHIFT_LEFT, SHIFT_RIGHT ->
          isInteger(a) && isInteger(b) && (b.isScalar() || a.size() == b.size()) ? a : null;
      case BIT_AND, BIT_OR, BIT_XOR, REMAINDER -> isInteger(a) ? componentwise(a, b) : null;
      case MULTIPLY -> product(a, b);
      default -> componentwise(a, b);
    };
  }

  private static @Nullable Type componentwise(Numeric a, Numeric b) {
    if (a.scalar() != b.scalar() || a.scalar() == Scalar.BOOL) {
      return null;
    }
    if (a.isScalar()) {
      return b;
    }
    return b.isScalar() || a.equals(b) ? a : null;
  }

  private static @Nullable Type product(Numeric a, Numeric b) {
    if (a.isScalar() || b.isScalar() || !(a.isMatrix() || b.isMatrix())) {
      return componentwise(a, b);
    }
    if (a.scalar() != b.scalar() || (a.isMatrix() ? a.columns() : a.rows()) != b.rows()) {
      return null;
    }
    return a.isMatrix()
        ? Numeric.matrix(b.columns(), a.rows())
        : Numeric.vector(Scalar.FLOAT, b.columns());
  }

  private boolean isInteger(Numeric type) {
    unit.dialect.require(Feature.INTEGERS);
    return type.scalar().isInteger();
  }
}
