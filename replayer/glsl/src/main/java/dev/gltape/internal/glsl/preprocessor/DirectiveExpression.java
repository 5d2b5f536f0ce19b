package dev.gltape.internal.glsl.preprocessor;

import dev.gltape.internal.glsl.language.Bounds;
import dev.gltape.internal.glsl.language.Budget;
import dev.gltape.internal.glsl.language.GlslException;
import java.util.List;

/** Evaluates the integer expressions of #if and #line, once their macros are expanded. */
final class DirectiveExpression {
  private final List<Token> tokens;
  private final boolean unknownNamesAreZero;
  private final Budget depth = new Budget(Bounds.NESTING, "levels of nesting in a directive");
  private int position;

  DirectiveExpression(List<Token> tokens, boolean unknownNamesAreZero) {
    this.tokens = tokens;
    this.unknownNamesAreZero = unknownNamesAreZero;
  }

  boolean hasNext() {
    return position < tokens.size();
  }

  long next() {
    return binary(1, true);
  }

  void expectEnd() {
    if (hasNext()) {
      throw GlslException.invalid("unexpected " + tokens.get(position) + " in a directive");
    }
  }

  /** An operand that && or || skips is not {@code evaluated}, and so cannot be in error. */
  private long binary(int weakest, boolean evaluated) {
    long left = unary(evaluated);
    while (hasNext() && precedence(tokens.get(position).text()) >= weakest) {
      String operator = tokens.get(position++).text();
      boolean skipped = operator.equals(left == 0 ? "&&" : "||");
      long right = binary(precedence(operator) + 1, evaluated && !skipped);
      left = evaluated ? apply(operator, left, right) : 0;
    }
    return left;
  }

  private long unary(boolean evaluated) {
    Token token = take();
    depth.enter();
    long value =
        switch (token.text()) {
          case "+" -> unary(evaluated);
          case "-" -> -unary(evaluated);
          case "~" -> ~unary(evaluated);
          case "!" -> truth(unary(evaluated) == 0);
          case "(" -> parenthesized(evaluated);
          default -> operand(token, evaluated);
        };
    depth.leave();
    return value;
  }

  private long parenthesized(boolean evaluated) {
    long value = binary(1, evaluated);
    if (!take().is(")")) {
      throw GlslException.invalid("expected ')' in a directive");
    }
    return value;
  }

  private long operand(Token token, boolean evaluated) {
    if (!token.isWord()) {
      return Numbers.integer(token);
    }
    if (evaluated && !unknownNamesAreZero) {
      throw GlslException.invalid("macro " + token + " is not defined");
    }
    return 0;
  }

  private Token take() {
    if (!hasNext()) {
      throw GlslException.invalid("the directive's expression ends too soon");
    }
    return tokens.get(position++);
  }

  private static int precedence(String operator) {
    return switch (operator) {
      case "||" -> 1;
      case "&&" -> 2;
      case "|" -> 3;
      case "^" -> 4;
      case "&" -> 5;
      case "==", "!=" -> 6;
      case "<", ">", "<=", ">=" -> 7;
      case "<<", ">>" -> 8;
      case "+", "-" -> 9;
      case "*", "/", "%" -> 10;
      default -> 0;
    };
  }

  private static long apply(String operator, long left, long right) {
    if (right == 0 && (operator.equals("/") || operator.equals("%"))) {
      throw GlslException.invalid("division by zero in a directive");
    }
    return switch (operator) {
      case "||" -> truth(left != 0 || right != 0);
      case "&&" -> truth(left != 0 && right != 0);
      case "|" -> left | right;
      case "^" -> left ^ right;
      case "&" -> left & right;
      case "==" -> truth(left == right);
      case "!=" -> truth(left != right);
      case "<" -> truth(left < right);
      case ">" -> truth(left > right);
      case "<=" -> truth(left <= right);
      case ">=" -> truth(left >= right);
      case "<<" -> left << right;
      case ">>" -> left >> right;
      case "+" -> left + right;
      case "-" -> left - right;
      case "*" -> left * right;
      case "/" -> left / right;
      default -> left % right;
    };
  }

  private static long truth(boolean value) {
    return value ? 1 : 0;
  }
}
