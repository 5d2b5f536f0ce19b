package dev.gltape.internal.glsl.ir;

import dev.gltape.internal.glsl.runtime.ShaderMath;
import org.jspecify.annotations.Nullable;

/**
 * A scalar operation without effects, defined for all operands. One that is not a JVM instruction
 * is the method of {@link ShaderMath} with its name.
 */
public enum Op {
  MOVE,
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  NEGATE,
  ABS,
  MIN,
  MAX,
  SELECT,
  LESS(Kind.INT),
  LESS_EQUAL(Kind.INT),
  EQUAL(Kind.INT),

  FLOOR,
  CEIL,
  TRUNC,
  ROUND_EVEN,
  SQRT,
  SIN,
  COS,
  ASIN,
  ACOS,
  ATAN,
  EXP2,
  LOG2,
  POW,
  TO_INT(Kind.INT),
  TO_UNSIGNED(Kind.INT),
  TO_BITS(Kind.INT),
  TO_HALF(Kind.INT),

  REMAINDER,
  DIVIDE_UNSIGNED,
  REMAINDER_UNSIGNED,
  LESS_UNSIGNED,
  MIN_UNSIGNED,
  MAX_UNSIGNED,
  AND,
  OR,
  XOR,
  SHIFT_LEFT,
  SHIFT_RIGHT,
  SHIFT_RIGHT_UNSIGNED,
  FROM_INT(Kind.FLOAT),
  FROM_UNSIGNED(Kind.FLOAT),
  FROM_BITS(Kind.FLOAT),
  FROM_HALF(Kind.FLOAT);

  private final @Nullable Kind result;

  Op() {
    result = null;
  }

  Op(Kind result) {
    this.result = result;
  }

  /** The kind of the result, given that of the last operand. */
  public Kind result(Kind operand) {
    return result == null ? operand : result;
  }

  /** The result's bits, given the kind of the last operand and the bits of each. */
  int evaluate(Kind operand, int a, int b, int c) {
    if (this == MOVE || this == SELECT) {
      return this == MOVE ? a : ShaderMath.select(a, b, c);
    }
    float x = Float.intBitsToFloat(a);
    float y = Float.intBitsToFloat(b);
    if (operand == Kind.FLOAT) {
      return result == null ? Float.floatToRawIntBits(onFloats(x, y)) : floatsToInt(x, y);
    }
    return result == Kind.FLOAT ? Float.floatToRawIntBits(intToFloat(a)) : onInts(a, b);
  }

  private float onFloats(float x, float y) {
    return switch (this) {
      case ADD -> x + y;
      case SUBTRACT -> x - y;
      case MULTIPLY -> x * y;
      case DIVIDE -> x / y;
      case NEGATE -> -x;
      case ABS -> ShaderMath.abs(x);
      case MIN -> ShaderMath.min(x, y);
      case MAX -> ShaderMath.max(x, y);
      case FLOOR -> ShaderMath.floor(x);
      case CEIL -> ShaderMath.ceil(x);
      case TRUNC -> ShaderMath.trunc(x);
      case ROUND_EVEN -> ShaderMath.roundEven(x);
      case SQRT -> ShaderMath.sqrt(x);
      case SIN -> ShaderMath.sin(x);
      case COS -> ShaderMath.cos(x);
      case ASIN -> ShaderMath.asin(x);
      case ACOS -> ShaderMath.acos(x);
      case ATAN -> ShaderMath.atan(x, y);
      case EXP2 -> ShaderMath.exp2(x);
      case LOG2 -> ShaderMath.log2(x);
      case POW -> ShaderMath.pow(x, y);
      default -> throw misapplied();
    };
  }

  private int floatsToInt(float x, float y) {
    return switch (this) {
      case LESS -> ShaderMath.less(x, y);
      case LESS_EQUAL -> ShaderMath.lessEqual(x, y);
      case EQUAL -> ShaderMath.equal(x, y);
      case TO_INT -> (int) x;
      case TO_UNSIGNED -> ShaderMath.toUnsigned(x);
      case TO_BITS -> ShaderMath.toBits(x);
      case TO_HALF -> ShaderMath.toHalf(x);
      default -> throw misapplied();
    };
  }

  private float intToFloat(int a) {
    return switch (this) {
      case FROM_INT -> (float) a;
      case FROM_UNSIGNED -> ShaderMath.fromUnsigned(a);
      case FROM_BITS -> ShaderMath.fromBits(a);
      case FROM_HALF -> ShaderMath.fromHalf(a);
      default -> throw misapplied();
    };
  }

  private int onInts(int a, int b) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> ShaderMath.divide(a, b);
      case NEGATE -> -a;
      case ABS -> ShaderMath.abs(a);
      case MIN -> ShaderMath.min(a, b);
      case MAX -> ShaderMath.max(a, b);
      case LESS -> ShaderMath.less(a, b);
      case LESS_EQUAL -> ShaderMath.lessEqual(a, b);
      case EQUAL -> ShaderMath.equal(a, b);
      case REMAINDER -> ShaderMath.remainder(a, b);
      case DIVIDE_UNSIGNED -> ShaderMath.divideUnsigned(a, b);
      case REMAINDER_UNSIGNED -> ShaderMath.remainderUnsigned(a, b);
      case LESS_UNSIGNED -> ShaderMath.lessUnsigned(a, b);
      case MIN_UNSIGNED -> ShaderMath.minUnsigned(a, b);
      case MAX_UNSIGNED -> ShaderMath.maxUnsigned(a, b);
      case AND -> a & b;
      case OR -> a | b;
      case XOR -> a ^ b;
      case SHIFT_LEFT -> a << b;
      case SHIFT_RIGHT -> a >> b;
      case SHIFT_RIGHT_UNSIGNED -> a >>> b;
      default -> throw misapplied();
    };
  }

  private IllegalStateException misapplied() {
    return new IllegalStateException(this + " does not apply to operands of this kind");
  }
}
