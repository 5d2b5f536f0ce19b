package dev.gltape.internal.nativetap;

import dev.gltape.internal.rules.ArrayKind;
import dev.gltape.internal.rules.BufferBinding;
import dev.gltape.internal.rules.CommandRules;
import dev.gltape.internal.rules.ContextFeatures;
import dev.gltape.internal.rules.DrawRule;
import dev.gltape.internal.rules.Feature;
import dev.gltape.internal.rules.MapRule;
import dev.gltape.internal.rules.PointerRule;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Attributes;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.StateTable;
import dev.gltape.internal.table.StateVariable;
import dev.gltape.internal.table.ValueType;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Makes tables.c: the rules and the state table, as the structures of tables.h. */
final class Tables {
  private static final String TEMPLATE =
      """
      #include "lengths.h"
      #include "tables.h"

      %s

      const struct command commands[] = {
      %s
      };
      const struct availability features[] = {
      %s
      };
      const struct buffer_binding buffer_bindings[] = {
      %s
      };
      const struct array_names array_kinds[] = {
      %s
      };
      const struct state_variable state_variables[] = {
      %s
      };
      """;

  private final Lengths lengths = new Lengths();

  private Tables() {}

  static String text() {
    if (!ApiTable.names().equals(ApiTable.names().stream().sorted().toList())) {
      throw new IllegalStateException("the tap searches the commands, so they must be sorted");
    }
    Tables tables = new Tables();
    String commands = Lines.of(ApiTable.commands(), c -> tables.command(c) + ",");
    return TEMPLATE.formatted(
        tables.lengths.definitions(),
        commands,
        Lines.of(List.of(Feature.values()), f -> availability(f.availability()) + ","),
        Lines.of(List.of(BufferBinding.values()), b -> binding(b) + ","),
        Lines.of(List.of(ArrayKind.values()), a -> array(a) + ","),
        Lines.of(recordedState(), v -> variable(v) + ","));
  }

  /** The limits of a device, and the state of a checkpoint. */
  static List<StateVariable> recordedState() {
    return StateTable.variables().stream().filter(v -> v.isLimit() || v.isProgramState()).toList();
  }

  private String command(Command command) {
    CommandRules rules = CommandRules.of(command);
    Object[] pointers = rules.pointers().stream().map(p -> pointer(command, p)).toArray();
    return fields(
        quoted(command.name()),
        command.canonical().id(),
        command.parameterCount(),
        command.argumentWords(),
        pointers.length,
        flags(command, rules),
        command.wideParameters(),
        pointers.length == 0 ? "NULL" : "(const struct pointer_rule[])" + fields(pointers),
        draw(rules.draw()),
        mapping(rules.mapping()));
  }

  private static String flags(Command command, CommandRules rules) {
    boolean returnsString =
        command.result().isPointer() && command.result().type() != ValueType.VOID;
    boolean hasUnsized =
        rules.pointers().stream().anyMatch(rule -> rule.kind() == PointerRule.Kind.UNSIZED);
    Map<String, Boolean> flags =
        Map.of(
            "CHANGES_ARRAYS",
            rules.changesArrays(),
            "READS_BUFFERS",
            rules.readsBuffers(),
            "DRAWS",
            command.draws(),
            "ALWAYS_INCOMPLETE",
            !rules.isComplete() && !hasUnsized,
            "RETURNS_VALUE",
            !command.result().isVoid() && !returnsString,
            "RETURNS_STRING",
            returnsString,
            "HAS_RULES",
            !rules.pointers().isEmpty() || rules.draw() != null || rules.mapping() != null);
    return flags.keySet().stream()
        .filter(flag -> Boolean.TRUE.equals(flags.get(flag)))
        .sorted()
        .reduce("0", (a, b) -> a + " | " + b);
  }

  private String pointer(Command command, PointerRule rule) {
    return fields(
        "POINTER_" + rule.kind(),
        rule.slot(),
        rule.elementSize(),
        rule.buffer() == null ? "-1" : "BINDING_" + rule.buffer(),
        rule.lengthsSlot(),
        lengths.functionFor(command.canonical(), rule.length()),
        lengths.functionFor(command.canonical(), rule.written()));
  }

  private static String draw(@Nullable DrawRule rule) {
    return rule == null
        ? "NULL"
        : "&(const struct draw_rule)"
            + fields(
                rule.first(),
                rule.count(),
                rule.type(),
                rule.indices(),
                rule.baseVertex(),
                rule.instances(),
                rule.baseInstance(),
                rule.drawCount(),
                rule.indirect(),
                rule.stride(),
                rule.countOffset());
  }

  private static String mapping(@Nullable MapRule rule) {
    return rule == null
        ? "NULL"
        : "&(const struct map_rule)"
            + fields(
                "MAPPING_" + rule.kind(),
                rule.target(),
                rule.buffer(),
                rule.offset(),
                rule.length(),
                rule.access());
  }

  private static String binding(BufferBinding binding) {
    return fields(binding.target(), binding.pname(), "FEATURE_" + binding.feature());
  }

  private static String array(ArrayKind kind) {
    ArrayKind.Names names = kind.names();
    return fields(
        "FEATURE_" + kind.feature(),
        kind.fixedSize(),
        names.enabled(),
        names.size(),
        names.type(),
        names.stride(),
        names.buffer(),
        names.pointer());
  }

  private static String variable(StateVariable variable) {
    return fields(
        quoted(variable.name()),
        variable.pname(),
        variable.count(),
        variable.type().isFloatingPoint(),
        variable.isLimit(),
        variable.isPerTextureUnit() && variable.attributes().has("compat"),
        availability(variable.attributes()));
  }

  private static String availability(Attributes attributes) {
    return fields(
        version(attributes, "gl"),
        version(attributes, "es1"),
        version(attributes, "es"),
        attributes.has("compat"),
        quoted(
            attributes.list("ext").stream().map("GL_"::concat).collect(Collectors.joining(" "))));
  }

  private static int version(Attributes attributes, String api) {
    return ContextFeatures.version(Objects.requireNonNullElse(attributes.get(api), ""));
  }

  private static String quoted(String text) {
    return '"' + text + '"';
  }

  private static String fields(Object... values) {
    return Arrays.stream(values).map(String::valueOf).collect(Collectors.joining(", ", "{", "}"));
  }
}
