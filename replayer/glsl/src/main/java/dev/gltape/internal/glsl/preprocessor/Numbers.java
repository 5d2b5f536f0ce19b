package dev.gltape.internal.glsl.preprocessor;

import dev.gltape.internal.glsl.language.GlslException;
import java.math.BigInteger;
import java.util.regex.Pattern;

/** Reads the spelling of numeric literals. */
public final class Numbers {
  private static final Pattern INTEGER =
      Pattern.compile("(0[xX][0-9a-fA-F]+|0[0-7]*|[1-9][0-9]*)[uU]?");
  private static final Pattern FLOAT =
      Pattern.compile("((\\d+\\.\\d*|\\.\\d+)([eE][+-]?\\d+)?|\\d+[eE][+-]?\\d+)[fF]?");

  private Numbers() {}

  public static boolean isFloat(Token token) {
    return FLOAT.matcher(token.text()).matches();
  }

  /** Whether a number ends in the given letter, of either case. */
  public static boolean hasSuffix(Token token, char lowerCase) {
    return Character.toLowerCase(token.text().charAt(token.text().length() - 1)) == lowerCase;
  }

  /** The value of an integer literal, which is not negative and may need more than 32 bits. */
  public static long integer(Token token) {
    String text = token.text();
    if (!INTEGER.matcher(text).matches()) {
      throw GlslException.invalid(token + " is not a valid integer");
    }
    String digits = hasSuffix(token, 'u') ? text.substring(0, text.length() - 1) : text;
    BigInteger value =
        digits.regionMatches(true, 0, "0x", 0, 2)
            ? new BigInteger(digits.substring(2), 16)
            : new BigInteger(digits, digits.startsWith("0") ? 8 : 10);
    if (value.bitLength() >= Long.SIZE) {
      throw GlslException.invalid(token + " is too large");
    }
    return value.longValue();
  }
}
