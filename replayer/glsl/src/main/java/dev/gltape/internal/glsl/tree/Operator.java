package dev.gltape.internal.glsl.tree;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The operators. One with a higher precedence binds tighter; the unary ones have none. */
public enum Operator {
  OR("||", 1),
  XOR("^^", 2),
  AND("&&", 3),
  BIT_OR("|", 4),
  BIT_XOR("^", 5),
  BIT_AND("&", 6),
  EQUAL("==", 7),
  NOT_EQUAL("!=", 7),
  LESS("<", 8),
  GREATER(">", 8),
  LESS_EQUAL("<=", 8),
  GREATER_EQUAL(">=", 8),
  SHIFT_LEFT("<<", 9),
  SHIFT_RIGHT(">>", 9),
  ADD("+", 10),
  SUBTRACT("-", 10),
  MULTIPLY("*", 11),
  DIVIDE("/", 11),
  REMAINDER("%", 11),
  PLUS("+", 0),
  NEGATE("-", 0),
  NOT("!", 0),
  COMPLEMENT("~", 0);

  private static final Map<String, Operator> BINARY = new HashMap<>();
  private static final Map<String, Operator> UNARY = new HashMap<>();

  static {
    for (Operator operator : values()) {
      (operator.precedence > 0 ? BINARY : UNARY).put(operator.symbol, operator);
    }
  }

  private final String symbol;
  private final int precedence;

  Operator(String symbol, int precedence) {
    this.symbol = symbol;
    this.precedence = precedence;
  }

  public static @Nullable Operator binary(String symbol) {
    return BINARY.get(symbol);
  }

  public static @Nullable Operator unary(String symbol) {
    return UNARY.get(symbol);
  }

  public int precedence() {
    return precedence;
  }

  @Override
  public String toString() {
    return "'" + symbol + "'";
  }
}
