package dev.gltape.internal.diff;

import dev.gltape.internal.diff.Lead.Place;
import dev.gltape.internal.diff.judge.Numbers;
import dev.gltape.internal.table.ConstantTable;
import dev.gltape.internal.table.StateVariable;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Compares and writes the values of state variables and of floating-point answers. */
public final class StateValues {
  /** A single value is only stored and converted. */
  private static final double SCALAR_PRECISION = 1e-6;

  /** Matrices and raster positions gather the specification's 1e-5 over many operations. */
  private static final double VECTOR_PRECISION = 1e-4;

  private StateValues() {}

  /** Null if they are the same in everything that does not depend on the device. */
  static Dispute.@Nullable Value compare(
      Place place, StateVariable variable, List<Double> onA, List<Double> onB) {
    if (!differ(variable, onA, onB)) {
      return null;
    }
    boolean isClose = variable.type().isFloatingPoint() && areClose(onA, onB);
    String subject = variable.name() + " is";
    return new Dispute.Value(
        place,
        "state",
        subject,
        variable,
        onA,
        onB,
        text(variable, onA),
        text(variable, onB),
        isClose,
        false);
  }

  public static boolean differ(StateVariable variable, List<Double> onA, List<Double> onB) {
    boolean startsAtLimit = variable.type().isFloatingPoint() && variable.initial().get(0).isNaN();
    return !startsAtLimit && !comparable(variable, onA).equals(comparable(variable, onB));
  }

  private static List<Double> comparable(StateVariable variable, List<Double> values) {
    String bits = variable.attributes().get("bits");
    long mask = (1L << (bits == null ? Integer.SIZE : Integer.parseInt(bits))) - 1;
    boolean isMask = bits != null || variable.type() == StateVariable.Type.MASK;
    // Adding 0 makes -0 equal to 0.
    return values.stream().map(v -> isMask ? (double) (v.longValue() & mask) : v + 0.0).toList();
  }

  static boolean areClose(List<Double> onA, List<Double> onB) {
    double largest = onA.stream().mapToDouble(Math::abs).max().orElse(0);
    double margin =
        onA.size() == 1 ? SCALAR_PRECISION * largest : VECTOR_PRECISION * Math.max(1, largest);
    for (int i = 0; i < Math.min(onA.size(), onB.size()); i++) {
      if (!onA.get(i).equals(onB.get(i)) && !(Math.abs(onA.get(i) - onB.get(i)) <= margin)) {
        return false;
      }
    }
    return onA.size() == onB.size() && Double.isFinite(margin);
  }

  /** {@code GL_LESS}, {@code 2.5} or {@code {0, 0, 64, 64}}. */
  public static String text(@Nullable StateVariable variable, List<Double> values) {
    String text = values.stream().map(v -> text(variable, v)).collect(Collectors.joining(", "));
    return values.size() == 1 ? text : "{" + text + "}";
  }

  private static String text(@Nullable StateVariable variable, double value) {
    if (variable == null) {
      return Numbers.text(value);
    }
    return switch (variable.type()) {
      case BOOLEAN -> value == 0 ? "GL_FALSE" : value == 1 ? "GL_TRUE" : Numbers.text(value);
      case ENUM -> ConstantTable.name((long) value, variable.attributes().get("group"));
      case MASK -> "0x%04x".formatted((int) (long) value);
      case INT, FLOAT, COLOR -> Numbers.text(value);
    };
  }
}
