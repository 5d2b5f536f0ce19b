package dev.gltape.internal.nativetap;

import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.Parameter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Makes the functions that stand in for the GL's. Commands with one signature share a body, and
 * each exported function only names its command: that takes far less time to compile.
 */
final class Wrappers {
  private static final String BODY =
      """
      %s {%s
        int64_t a[] = {%s0};
        bool is_recorded = call_enter(op, a, THIS_FRAME);
        %s
      }
      """;

  private static final String SHORT_WAY =
      """

        if (call_enter_small(op, THIS_FRAME, %s)) {
          ((TYPE_%s)driver_function(op))(%s);
          call_leave_small();
          return;
        }\
      """;
  private static final String WITHOUT_RESULT =
      """
      %s;
        if (is_recorded) call_leave(op, a);\
      """;

  private static final String WITH_RESULT =
      """
      a[%2$s] = %3$s;
        if (is_recorded) call_leave(op, a);
        return %1$s;\
      """;

  /** The first command with each signature, whose name the shared body takes. */
  private final Map<String, Command> models = new LinkedHashMap<>();

  Wrappers() {
    ApiTable.commands().forEach(command -> models.putIfAbsent(CTypes.pointerTo(command), command));
  }

  String bodies() {
    return "#include \"calls.h\"\n\n" + Lines.of(models.values(), Wrappers::body);
  }

  String exports() {
    return """
    #include "tables.h"

    %s

    %s

    const function wrappers[] = {
    %s
    };
    """
        .formatted(
            Lines.of(models.values(), model -> head(model) + ";"),
            Lines.of(ApiTable.commands(), this::export),
            Lines.of(ApiTable.commands(), command -> "(function)" + command + ","));
  }

  private String export(Command command) {
    String parameters = list(command, slot -> declaration(command, slot));
    return "EXPORT %s %s(%s) { %slike_%s(%s%s); }"
        .formatted(
            CTypes.of(command.result()),
            command,
            parameters.isEmpty() ? "void" : withoutLastComma(parameters),
            command.result().isVoid() ? "" : "return ",
            models.get(CTypes.pointerTo(command)),
            list(command, slot -> "p" + slot),
            command.id());
  }

  /** The command comes last, so that the other arguments stay in their registers. */
  private static String head(Command model) {
    return "%s like_%s(%sunsigned op)"
        .formatted(CTypes.of(model.result()), model, list(model, slot -> declaration(model, slot)));
  }

  private static String body(Command model) {
    String arguments = withoutLastComma(list(model, slot -> fromBits(model, slot)));
    String call = "((TYPE_%s)driver_function(op))(%s)".formatted(model, arguments);
    int result = model.resultSlot();
    return BODY.formatted(
        head(model),
        model.isSmall() ? shortWay(model) : "",
        list(model, slot -> toBits(model.slot(slot), "p" + slot)),
        model.result().isVoid()
            ? WITHOUT_RESULT.formatted(call)
            : WITH_RESULT.formatted(fromBits(model, result), result, toBits(model.result(), call)));
  }

  private static String shortWay(Command model) {
    String words =
        IntStream.range(0, Command.SMALL_ARGUMENTS)
            .mapToObj(
                slot -> slot < model.parameterCount() ? toBits(model.slot(slot), "p" + slot) : "0")
            .collect(Collectors.joining(", "));
    return SHORT_WAY.formatted(words, model, withoutLastComma(list(model, slot -> "p" + slot)));
  }

  private static String declaration(Command command, int slot) {
    return CTypes.of(command.slot(slot)) + " p" + slot;
  }

  private static String toBits(Parameter parameter, String value) {
    return parameter.passedType().isFloatingPoint()
        ? CTypes.of(parameter) + "_bits(" + value + ")"
        : "(int64_t)" + value;
  }

  private static String fromBits(Command command, int slot) {
    Parameter parameter = command.slot(slot);
    return parameter.passedType().isFloatingPoint()
        ? CTypes.of(parameter) + "_from_bits(a[" + slot + "])"
        : "(" + CTypes.of(parameter) + ")a[" + slot + "]";
  }

  /** An item for each parameter, each with a comma after it. */
  private static String list(Command command, IntFunction<String> item) {
    return IntStream.range(0, command.parameterCount())
        .mapToObj(slot -> item.apply(slot) + ", ")
        .collect(Collectors.joining());
  }

  private static String withoutLastComma(String list) {
    return list.replaceAll(", $", "");
  }
}
