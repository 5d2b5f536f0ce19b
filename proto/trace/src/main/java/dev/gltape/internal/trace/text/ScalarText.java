package dev.gltape.internal.trace.text;

import dev.gltape.internal.table.Constant;
import dev.gltape.internal.table.ConstantTable;
import dev.gltape.internal.table.Parameter;
import dev.gltape.internal.table.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Writes numbers and constants so that {@link ScalarParser} reads back the same bits. */
public final class ScalarText {
  private static final int MAX_REMEMBERED = 1 << 14;

  /** Smaller parameters are more often plain numbers, such as a level of detail of 1000. */
  private static final int LEAST_GUESSED_ENUM = 0x100;

  private static final long LEAST_ADDRESS = 1 << 20;
  private static final Map<Enumerant, Optional<String>> NAMES = new ConcurrentHashMap<>();

  private ScalarText() {}

  /** A value of this type, with constants named as suits the parameter. */
  public static String format(long value, ValueType type, Parameter parameter) {
    String group = parameter.attributes().get("group");
    if (parameter.attributes().has("hex")) {
      return hex(value);
    }
    if (parameter.attributes().has("maybe-enum")) {
      double number = type == ValueType.FLOAT ? Float.intBitsToFloat((int) value) : (double) value;
      if (number >= LEAST_GUESSED_ENUM && number == (int) number) {
        return name((long) number, null).orElseGet(() -> format(value, type));
      }
    }
    return switch (type) {
      case ENUM -> name(value, group).orElseGet(() -> value < 10 ? value + "" : hex(value));
      case BITFIELD -> bits(value, group);
      default -> format(value, type);
    };
  }

  public static String format(long value, ValueType type) {
    return switch (type) {
      case FLOAT -> formatFloat((int) value);
      case DOUBLE -> formatDouble(value);
      case BOOLEAN -> value > 1 ? Long.toString(value) : value == 0 ? "GL_FALSE" : "GL_TRUE";
      case HANDLE ->
          value == 0 ? "NULL" : value > 0 && value < LEAST_ADDRESS ? value + "" : hex(value);
      case UINT64 -> Long.toUnsignedString(value);
      default -> Long.toString(value);
    };
  }

  static String hex(long value) {
    return "0x" + Long.toHexString(value);
  }

  private static String formatFloat(int bits) {
    float value = Float.intBitsToFloat(bits);
    return Float.floatToIntBits(value) == bits
        ? tidy(Float.toString(value))
        : ScalarParser.NAN_PREFIX + Integer.toHexString(bits);
  }

  private static String formatDouble(long bits) {
    double value = Double.longBitsToDouble(bits);
    return Double.doubleToLongBits(value) == bits
        ? tidy(Double.toString(value))
        : ScalarParser.NAN_PREFIX + Long.toHexString(bits);
  }

  private static String tidy(String java) {
    return switch (java) {
      case "NaN" -> "nan";
      case "Infinity" -> "inf";
      case "-Infinity" -> "-inf";
      default ->
          java.endsWith(".0") ? java.substring(0, java.length() - 2) : java.replace('E', 'e');
    };
  }

  private static String bits(long value, @Nullable String group) {
    Optional<String> whole = mask(value, group);
    if (whole.isPresent() || value == 0) {
      return whole.orElse("0");
    }
    List<String> parts = new ArrayList<>();
    long unnamed = 0;
    for (long rest = value; rest != 0; rest ^= Long.highestOneBit(rest)) {
      Optional<String> name = mask(Long.highestOneBit(rest), group);
      name.ifPresent(parts::add);
      unnamed |= name.isPresent() ? 0 : Long.highestOneBit(rest);
    }
    if (unnamed != 0) {
      parts.add(hex(unnamed));
    }
    return String.join(" | ", parts);
  }

  private static Optional<String> mask(long value, @Nullable String group) {
    return name(value, group)
        .filter(name -> name.contains("_BIT") && isInGroup(ConstantTable.find(name), group));
  }

  private static boolean isInGroup(@Nullable Constant constant, @Nullable String group) {
    return constant != null && constant.attributes().list("group").contains(group);
  }

  private static Optional<String> name(long value, @Nullable String group) {
    if (NAMES.size() > MAX_REMEMBERED) {
      NAMES.clear();
    }
    return NAMES.computeIfAbsent(
        new Enumerant(value, group),
        unused -> Optional.ofNullable(ConstantTable.findName(value, group)));
  }

  private record Enumerant(long value, @Nullable String group) {}
}
