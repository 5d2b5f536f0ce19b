package dev.gltape.internal.diff.judge;

import dev.gltape.internal.table.ValueType;
import java.math.BigDecimal;

/** Reads and writes the numbers in findings. */
public final class Numbers {
  private Numbers() {}

  /** The shortest text that gives back the value, taken as a float unless it is whole. */
  public static String text(double value) {
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      return Long.toString((long) value);
    }
    String shortest = Float.toString((float) value);
    return Math.abs(value) >= 1e-6 && Math.abs(value) < 1e15
        ? new BigDecimal(shortest).stripTrailingZeros().toPlainString()
        : shortest;
  }

  /** The number that a call's value, or an element of its memory, stands for. */
  public static double of(ValueType type, long bits) {
    return switch (type) {
      case FLOAT -> Float.intBitsToFloat((int) bits);
      case DOUBLE -> Double.longBitsToDouble(bits);
      default -> (double) bits;
    };
  }

  /** A position or size, to a thousandth of a pixel. */
  static String coordinate(double value) {
    return text(Math.round(value * 1000) / 1000.0);
  }
}
