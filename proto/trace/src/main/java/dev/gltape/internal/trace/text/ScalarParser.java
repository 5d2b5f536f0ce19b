package dev.gltape.internal.trace.text;

import dev.gltape.internal.table.Constant;
import dev.gltape.internal.table.ConstantTable;
import dev.gltape.internal.table.ValueType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads numbers and constants, giving them in the form that a call holds. */
final class ScalarParser {
  /** How a NaN other than the usual one is written: this, then its bits in hexadecimal. */
  static final String NAN_PREFIX = "nan.";

  private static final Pattern DECIMAL =
      Pattern.compile(
          "([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,3})?)(?:[fFdD]|[uUlL]{0,3})");
  private static final Pattern HEXADECIMAL = Pattern.compile("([-+]?)0[xX](\\p{XDigit}+)[uUlL]*");

  private final Scanner in;
  private final Map<String, BigInteger> names =
      new HashMap<>(
          Map.of(
              "NULL", BigInteger.ZERO,
              "null", BigInteger.ZERO,
              "nullptr", BigInteger.ZERO,
              "false", BigInteger.ZERO,
              "true", BigInteger.ONE));

  ScalarParser(Scanner in) {
    this.in = in;
  }

  long read(ValueType type) {
    return parse(in.word(), type);
  }

  /** Parses a word that was already read, and any alternatives joined to it by bars. */
  long parse(String word, ValueType type) {
    if (type.isFloatingPoint()) {
      return floatingPoint(word, type);
    }
    long value = integer(word, type);
    while (in.accept('|')) {
      value |= integer(in.word(), type);
    }
    return value;
  }

  private long floatingPoint(String word, ValueType type) {
    String lower = word.toLowerCase(Locale.ROOT);
    if (lower.startsWith(NAN_PREFIX)) {
      ValueType bits = type == ValueType.FLOAT ? ValueType.UINT : ValueType.UINT64;
      return integer("0x" + word.substring(NAN_PREFIX.length()), bits);
    }
    Matcher decimal = DECIMAL.matcher(word);
    String digits =
        switch (lower) {
          case "nan", "-nan" -> "NaN";
          case "inf", "+inf", "infinity" -> "Infinity";
          case "-inf", "-infinity" -> "-Infinity";
          default -> decimal.matches() ? decimal.group(1) : wholeNumber(word).toString();
        };
    double value = type == ValueType.FLOAT ? Float.parseFloat(digits) : Double.parseDouble(digits);
    if (Double.isInfinite(value) && !digits.endsWith("Infinity")) {
      throw in.error(word + " does not fit in " + describe(type) + "; infinity is written inf");
    }
    return type == ValueType.FLOAT
        ? Integer.toUnsignedLong(Float.floatToIntBits((float) value))
        : Double.doubleToLongBits(value);
  }

  /** Takes both the signed and the unsigned range, as C programs pass -1 and 0xffffffff alike. */
  private long integer(String word, ValueType type) {
    BigInteger value = wholeNumber(word);
    if (value.bitLength() + (value.signum() < 0 ? 1 : 0) > Byte.SIZE * type.size()) {
      throw in.error(word + " does not fit in " + describe(type));
    }
    return type.normalize(value.longValue());
  }

  private BigInteger wholeNumber(String word) {
    BigInteger named = names.get(word);
    if (named != null) {
      return named;
    }
    Matcher number = DECIMAL.matcher(word);
    if (number.matches()) {
      try {
        return new BigDecimal(number.group(1)).toBigIntegerExact();
      } catch (ArithmeticException e) {
        throw in.error(word + " is not a whole number, as this value must be");
      }
    }
    if (number.usePattern(HEXADECIMAL).matches()) {
      return new BigInteger(number.group(1) + number.group(2), 16);
    }
    if (!Character.isLetter(word.charAt(0))) {
      throw in.error(word + " is not a number");
    }
    names.put(word, new BigInteger(Long.toUnsignedString(constant(word).value())));
    return wholeNumber(word);
  }

  private Constant constant(String name) {
    Constant constant = ConstantTable.find(name);
    if (constant != null) {
      return constant;
    }
    String meant = name.toUpperCase(Locale.ROOT).startsWith("GL_") ? name : "GL_" + name;
    throw in.error(
        "unknown constant "
            + name
            + Suggestions.didYouMean(
                meant, ConstantTable.constants().stream().map(Constant::name).toList()));
  }

  private static String describe(ValueType type) {
    return type.isFloatingPoint()
        ? "a " + type.name().toLowerCase(Locale.ROOT)
        : Byte.SIZE * type.size() + " bits";
  }
}
