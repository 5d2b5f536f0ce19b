package dev.gltape.internal.nativetap;

import dev.gltape.internal.ring.CheckpointBudget;
import dev.gltape.internal.ring.Checkpoints;
import dev.gltape.internal.ring.Layout;
import dev.gltape.internal.ring.Records;
import dev.gltape.internal.rules.ArrayKind;
import dev.gltape.internal.rules.BufferBinding;
import dev.gltape.internal.rules.Feature;
import dev.gltape.internal.rules.Lookup;
import dev.gltape.internal.rules.MapRule;
import dev.gltape.internal.rules.PointerRule;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.ConstantTable;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Makes api.h: the ring's constants, the GL's, and the names of the rules' enumerations. */
final class ApiHeader {
  private ApiHeader() {}

  static String text() {
    return String.join(
        "\n",
        "#pragma once",
        Lines.of(List.of(Layout.class.getFields()), field -> define("", field)),
        Lines.of(List.of(CheckpointBudget.class.getFields()), field -> define("", field)),
        Lines.of(List.of(Records.class.getFields()), ApiHeader::defineRecord),
        Lines.of(List.of(Checkpoints.values()), c -> define("CHECKPOINTS_" + c, c.code())),
        Lines.of(ConstantTable.constants(), c -> define(c.name(), c.value())),
        enumeration("feature", Feature.values()),
        enumeration("binding", BufferBinding.values()),
        enumeration("array", ArrayKind.values()),
        enumeration("pointer", PointerRule.Kind.values()),
        enumeration("mapping", MapRule.Kind.values()),
        define("COMMAND_COUNT", ApiTable.size()),
        define("STATE_VARIABLE_COUNT", Tables.recordedState().size()),
        Lines.of(List.of(Lookup.values()), l -> "int " + Lengths.name(l) + "(int64_t constant);"),
        Lines.of(ApiTable.commands(), c -> define("OP_" + c, c.id())),
        Lines.of(ApiTable.commands(), c -> define("TYPE_" + c, CTypes.pointerTo(c))));
  }

  private static String defineRecord(Field field) {
    return define(field.getName().matches("(FORMAT|PROFILE)_.*") ? "" : "RECORD_", field);
  }

  private static String define(String prefix, Field field) {
    try {
      Object value = field.get(null);
      return define(prefix + field.getName(), value instanceof String s ? '"' + s + '"' : value);
    } catch (IllegalAccessException e) {
      throw new LinkageError(field.toString(), e);
    }
  }

  private static String define(String name, Object value) {
    return "#define " + name + " " + value;
  }

  private static String enumeration(String name, Enum<?>[] values) {
    String prefix = name.toUpperCase(Locale.ROOT) + "_";
    List<String> names = Arrays.stream(values).map(value -> prefix + value.name()).toList();
    String tag = name.equals("mapping") ? "mapping_kind" : name;
    return "enum %s { %s, %sCOUNT };".formatted(tag, String.join(", ", names), prefix);
  }
}
