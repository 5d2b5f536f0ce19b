package dev.gltape.internal.nativetap;

import dev.gltape.internal.rules.Length;
import dev.gltape.internal.rules.LengthFunction;
import dev.gltape.internal.rules.Lookup;
import dev.gltape.internal.table.Command;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Translates length expressions into C functions over the array {@code a} of a call's values. */
final class Lengths {
  /** The function for each distinct expression. */
  private final Map<String, String> functions = new LinkedHashMap<>();

  static String name(Lookup table) {
    return "lookup_" + table.name().toLowerCase(Locale.ROOT);
  }

  String functionFor(Command command, @Nullable Length length) {
    return length == null
        ? "NULL"
        : functions.computeIfAbsent(expression(command, length), e -> "rule" + functions.size());
  }

  /** The lookup tables, and each function that has been asked for. */
  String definitions() {
    return Lines.of(List.of(Lookup.values()), Lengths::lookup)
        + Lines.of(
            functions.entrySet(),
            function ->
                "static int64_t %s(const int64_t *a) { (void)a; return %s; }"
                    .formatted(function.getValue(), function.getKey()));
  }

  private static String lookup(Lookup table) {
    return """
    int %s(int64_t constant) {
      switch (constant) {
    %s
        default: return %s;
      }
    }
    """
        .formatted(
            name(table),
            Lines.of(
                table.entries().entrySet(),
                entry -> "    case " + entry.getKey() + ": return " + entry.getValue() + ";"),
            table.otherwise());
  }

  private static String expression(Command command, Length length) {
    if (length instanceof Length.Literal literal) {
      return Long.toString(literal.value());
    } else if (length instanceof Length.Argument argument) {
      return "a[" + argument.slot() + "]";
    } else if (length instanceof Length.Entry entry) {
      return name(entry.table()) + "(" + expression(command, entry.key()) + ")";
    } else if (length instanceof Length.Arithmetic arithmetic) {
      String operation =
          switch (arithmetic.operator()) {
            case '+' -> "add";
            case '-' -> "subtract";
            case '*' -> "multiply";
            default -> "divide";
          };
      return "size_%s(%s, %s)"
          .formatted(
              operation,
              expression(command, arithmetic.left()),
              expression(command, arithmetic.right()));
    }
    return application(command, (Length.Applied) length);
  }

  private static String application(Command command, Length.Applied applied) {
    List<String> operands = new ArrayList<>();
    applied.operands().forEach(operand -> operands.add(expression(command, operand)));
    if (applied.function() == LengthFunction.IF) {
      return "(%s > 0 ? %s : %s)".formatted(operands.toArray());
    }
    if (applied.function().readsPointer()) {
      int slot = ((Length.Argument) applied.operands().get(0)).slot();
      operands.add(1, Integer.toString(command.slot(slot).elementType().size()));
    }
    String name = applied.function().name().toLowerCase(Locale.ROOT);
    return "length_" + name + "(" + String.join(", ", operands) + ")";
  }
}
