package dev.gltape.internal.glsl.library;

import dev.gltape.internal.glsl.ir.Builder;
import dev.gltape.internal.glsl.ir.Kind;
import dev.gltape.internal.glsl.ir.Op;
import dev.gltape.internal.glsl.ir.Value;
import dev.gltape.internal.glsl.language.Scalar;

/** The built-in functions that treat each component alike, by the specification's equations. */
final class ComponentFunctions {
  private static final Value ZERO = Value.of(0f);
  private static final Value HALF = Value.of(0.5f);
  private static final Value ONE = Value.of(1f);
  private static final Value TWO = Value.of(2f);
  private static final Value LN_2 = Value.of(0.6931472f);
  private static final Value LOG2_E = Value.of(1.442695f);

  /** Beyond this, tanh is 1 to a float's precision. */
  private static final float TANH_RANGE = 10;

  private final Builder code;
  private final Formulas math;

  ComponentFunctions(Builder code) {
    this.code = code;
    math = new Formulas(code);
  }

  /** {@code scalar} is the type of the first operand. */
  Value apply(String name, Scalar scalar, Value[] operands) {
    return switch (operands.length) {
      case 1 -> unary(name, operands[0]);
      case 2 -> binary(name, scalar, operands[0], operands[1]);
      default -> ternary(name, scalar, operands[0], operands[1], operands[2]);
    };
  }

  private Value unary(String name, Value x) {
    return switch (name) {
      case "radians" -> math.multiply(x, Value.of((float) (Math.PI / 180)));
      case "degrees" -> math.multiply(x, Value.of((float) (180 / Math.PI)));
      case "sin" -> code.apply(Op.SIN, x);
      case "cos" -> code.apply(Op.COS, x);
      case "tan" -> math.divide(code.apply(Op.SIN, x), code.apply(Op.COS, x));
      case "asin" -> code.apply(Op.ASIN, x);
      case "acos" -> code.apply(Op.ACOS, x);
      case "atan" -> code.apply(Op.ATAN, x, ONE);
      case "sinh" -> math.multiply(HALF, math.subtract(exp(x), exp(code.apply(Op.NEGATE, x))));
      case "cosh" -> math.multiply(HALF, math.add(exp(x), exp(code.apply(Op.NEGATE, x))));
      case "tanh" -> tanh(x);
      case "asinh" -> math.multiply(sign(x), area(code.apply(Op.ABS, x), ONE));
      case "acosh" -> area(x, Value.of(-1f));
      case "atanh" ->
          math.multiply(HALF, log(math.divide(math.add(ONE, x), math.subtract(ONE, x))));
      case "exp" -> exp(x);
      case "log" -> log(x);
      case "exp2" -> code.apply(Op.EXP2, x);
      case "log2" -> code.apply(Op.LOG2, x);
      case "sqrt" -> code.apply(Op.SQRT, x);
      case "inversesqrt" -> math.divide(ONE, code.apply(Op.SQRT, x));
      case "abs" -> code.apply(Op.ABS, x);
      case "sign" -> sign(x);
      case "floor" -> code.apply(Op.FLOOR, x);
      case "ceil" -> code.apply(Op.CEIL, x);
      case "trunc" -> code.apply(Op.TRUNC, x);
      case "round", "roundEven" -> code.apply(Op.ROUND_EVEN, x);
      case "fract" -> math.subtract(x, code.apply(Op.FLOOR, x));
      case "isnan" -> math.not(code.apply(Op.EQUAL, x, x));
      case "isinf" ->
          code.apply(Op.EQUAL, code.apply(Op.ABS, x), Value.of(Float.POSITIVE_INFINITY));
      case "floatBitsToInt", "floatBitsToUint" -> code.apply(Op.TO_BITS, x);
      case "intBitsToFloat", "uintBitsToFloat" -> code.apply(Op.FROM_BITS, x);
      case "not" -> math.not(x);
      case "dFdx" -> code.derivative(x, false);
      case "dFdy" -> code.derivative(x, true);
      case "fwidth" ->
          math.add(code.apply(Op.ABS, unary("dFdx", x)), code.apply(Op.ABS, unary("dFdy", x)));
      default -> throw unknown(name);
    };
  }

  private Value binary(String name, Scalar scalar, Value x, Value y) {
    return switch (name) {
      case "atan" -> code.apply(Op.ATAN, x, y);
      case "pow" -> pow(x, y);
      case "mod" -> math.subtract(x, math.multiply(y, code.apply(Op.FLOOR, math.divide(x, y))));
      case "min" -> math.min(scalar, x, y);
      case "max" -> math.max(scalar, x, y);
      case "step" -> math.select(math.less(scalar, y, x), ZERO, ONE);
      case "matrixCompMult" -> math.multiply(x, y);
      case "lessThan" -> math.less(scalar, x, y);
      case "lessThanEqual" -> math.lessEqual(scalar, x, y);
      case "greaterThan" -> math.less(scalar, y, x);
      case "greaterThanEqual" -> math.lessEqual(scalar, y, x);
      case "equal" -> code.apply(Op.EQUAL, x, y);
      case "notEqual" -> math.not(code.apply(Op.EQUAL, x, y));
      default -> throw unknown(name);
    };
  }

  private Value ternary(String name, Scalar scalar, Value x, Value y, Value z) {
    return switch (name) {
      case "clamp" -> math.min(scalar, math.max(scalar, x, y), z);
      case "mix" ->
          z.kind() == Kind.INT
              ? math.select(z, y, x)
              : math.add(math.multiply(x, math.subtract(ONE, z)), math.multiply(y, z));
      case "smoothstep" -> {
        Value t = math.clamp(math.divide(math.subtract(z, x), math.subtract(y, x)), 0, 1);
        yield math.multiply(
            math.multiply(t, t), math.subtract(Value.of(3f), math.multiply(TWO, t)));
      }
      case "fma" -> math.add(math.multiply(x, y), z);
      default -> throw unknown(name);
    };
  }

  /** Small whole powers are products, as in drivers; programs count on that for negative bases. */
  private Value pow(Value x, Value y) {
    for (int power = 1; power <= 4; power++) {
      if (y.equals(Value.of((float) power))) {
        return math.reduce(Op.MULTIPLY, Formulas.each(power, unused -> x));
      }
    }
    return code.apply(Op.POW, x, y);
  }

  private Value sign(Value x) {
    Value zero = new Value.Constant(x.kind(), 0);
    Value sign = math.subtract(code.apply(Op.LESS, zero, x), code.apply(Op.LESS, x, zero));
    return x.kind() == Kind.FLOAT ? code.apply(Op.FROM_INT, sign) : sign;
  }

  private Value exp(Value x) {
    return code.apply(Op.EXP2, math.multiply(x, LOG2_E));
  }

  private Value log(Value x) {
    return math.multiply(code.apply(Op.LOG2, x), LN_2);
  }

  private Value tanh(Value x) {
    Value square = exp(math.multiply(TWO, math.clamp(x, -TANH_RANGE, TANH_RANGE)));
    return math.divide(math.subtract(square, ONE), math.add(square, ONE));
  }

  /** log(x + sqrt(x * x + offset)), which gives both asinh and acosh. */
  private Value area(Value x, Value offset) {
    return log(math.add(x, code.apply(Op.SQRT, math.add(math.multiply(x, x), offset))));
  }

  private static IllegalArgumentException unknown(String name) {
    return new IllegalArgumentException("functions.txt declares " + name + ", which has no code");
  }
}
