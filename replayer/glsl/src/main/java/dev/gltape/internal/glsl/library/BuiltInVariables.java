package dev.gltape.internal.glsl.library;

import dev.gltape.internal.glsl.language.Condition;
import dev.gltape.internal.glsl.language.Dialect;
import dev.gltape.internal.glsl.language.Environment;
import dev.gltape.internal.glsl.language.GlslException;
import dev.gltape.internal.glsl.language.Qualifiers;
import dev.gltape.internal.glsl.language.Qualifiers.Storage;
import dev.gltape.internal.glsl.language.Type;
import dev.gltape.internal.glsl.language.Type.Struct;
import dev.gltape.internal.glsl.language.TypeNames;
import dev.gltape.internal.glsl.tree.Literal;
import dev.gltape.internal.glsl.tree.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The variables, constants and structures of variables.txt. */
public final class BuiltInVariables {
  private static final String SIZED_BY_SHADER = "<=";
  private static final Map<String, List<Row>> VARIABLES = new HashMap<>();
  private static final Map<String, Struct> STRUCTS = new HashMap<>();
  private static final Map<String, Condition> STRUCT_CONDITIONS = new HashMap<>();

  static {
    for (Row row : Row.read("variables.txt")) {
      if (row.word(0).equals("struct")) {
        STRUCTS.put(row.word(1), struct(row));
        STRUCT_CONDITIONS.put(row.word(1), row.condition());
      } else {
        String name = row.word(2).split("\\[", -1)[0];
        VARIABLES.computeIfAbsent(name, unused -> new ArrayList<>()).add(row);
      }
    }
  }

  private BuiltInVariables() {}

  /** A new variable of that name, with an initial value if it is a constant. */
  public static @Nullable Variable find(String name, Dialect dialect, Environment environment) {
    for (Row row : VARIABLES.getOrDefault(name, List.of())) {
      if (dialect.meets(row.condition())) {
        return variable(name, row, environment);
      }
    }
    return null;
  }

  public static @Nullable Type findStruct(String name, Dialect dialect) {
    Condition condition = STRUCT_CONDITIONS.get(name);
    return condition != null && dialect.meets(condition) ? STRUCTS.get(name) : null;
  }

  /** The limit on the length of a built-in array that the shader sizes; null for other names. */
  public static @Nullable String lengthLimit(String name) {
    List<Row> rows = VARIABLES.get(name);
    String length = rows == null ? "" : length(rows.get(0));
    return length.startsWith(SIZED_BY_SHADER) ? length.substring(SIZED_BY_SHADER.length()) : null;
  }

  /** Checks that a fragment shader writes its colors in one way only. */
  public static void checkColorOutputs(Collection<Variable> globals) {
    Set<String> ways = new TreeSet<>();
    for (Variable variable : globals) {
      if (variable.storage() == Storage.OUT
          && variable.isAssigned()
          && !variable.name().startsWith("gl_FragDepth")) {
        ways.add(variable.isBuiltIn() ? variable.name() : "outputs of its own");
      }
    }
    if (ways.size() > 1) {
      throw GlslException.invalid("the fragment shader writes " + String.join(" and ", ways));
    }
  }

  private static Variable variable(String name, Row row, Environment environment) {
    Type type = type(row.word(1));
    if (row.word(0).equals("const")) {
      String value = row.word(3);
      Variable constant = new Variable(name, Variable.Kind.GLOBAL, type, Qualifiers.NONE);
      constant.setInitialValue(
          new Literal(
              type, value.startsWith("GL_") ? environment.limit(value) : Integer.parseInt(value)));
      return constant;
    }
    String length = length(row);
    if (!length.isEmpty()) {
      boolean open = length.startsWith(SIZED_BY_SHADER);
      type = new Type.Array(type, open ? 0 : Math.max(environment.limit(length), 1));
    }
    Storage storage = Storage.valueOf(row.word(0).toUpperCase(Locale.ROOT));
    return new Variable(name, Variable.Kind.GLOBAL, type, Qualifiers.of(storage));
  }

  /** What stands in a row's brackets; empty if it has none. */
  private static String length(Row row) {
    String declarator = row.word(2);
    int open = declarator.indexOf('[');
    return open < 0 ? "" : declarator.substring(open + 1, declarator.length() - 1);
  }

  private static Type type(String name) {
    Type struct = STRUCTS.get(name);
    return struct != null ? struct : Objects.requireNonNull(TypeNames.find(name));
  }

  private static Struct struct(Row row) {
    Struct struct = new Struct(row.word(1));
    for (String field : row.wordsFrom(2)) {
      String[] typeAndName = field.split(":", -1);
      struct.add(typeAndName[1], type(typeAndName[0]), Qualifiers.NONE);
    }
    return struct;
  }
}
