package dev.gltape.internal.rules;

import java.util.List;

/**
 * An expression for a number of elements. Java evaluates it, and the native tap is made from it.
 */
public sealed interface Length {
  /** May be negative, which stands for none, or {@link Sizes#TOO_LARGE}. */
  long evaluate(Arguments arguments, GlState state);

  /** A number or GL constant. */
  record Literal(long value) implements Length {
    @Override
    public long evaluate(Arguments arguments, GlState state) {
      return value;
    }
  }

  /** One of the call's arguments. It is a pointer only as the first argument of a function. */
  record Argument(int slot) implements Length {
    @Override
    public long evaluate(Arguments arguments, GlState state) {
      return arguments.value(slot);
    }
  }

  /** One of {@code + - * /}, as {@link Sizes} defines them. */
  record Arithmetic(char operator, Length left, Length right) implements Length {
    @Override
    public long evaluate(Arguments arguments, GlState state) {
      long a = left.evaluate(arguments, state);
      long b = right.evaluate(arguments, state);
      return switch (operator) {
        case '+' -> Sizes.add(a, b);
        case '-' -> Sizes.subtract(a, b);
        case '*' -> Sizes.multiply(a, b);
        default -> Sizes.divide(a, b);
      };
    }
  }

  /** A table's entry for a constant. */
  record Entry(Lookup table, Length key) implements Length {
    @Override
    public long evaluate(Arguments arguments, GlState state) {
      return table.get(key.evaluate(arguments, state));
    }
  }

  /** A named function of other expressions. */
  record Applied(LengthFunction function, List<Length> operands) implements Length {
    @Override
    public long evaluate(Arguments arguments, GlState state) {
      return function.apply(this, arguments, state);
    }
  }
}
