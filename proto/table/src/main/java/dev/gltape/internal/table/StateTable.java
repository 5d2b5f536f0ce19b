package dev.gltape.internal.table;

import dev.gltape.internal.table.StateVariable.Api;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The state and limits of GL 3.3 and ES 3.0, in the order of the specification's tables. */
public final class StateTable {
  private static final List<StateVariable> VARIABLES = parse(TableText.rows("state.txt"));
  private static final Map<Integer, StateVariable> BY_PNAME = new HashMap<>();

  static {
    for (StateVariable variable : VARIABLES) {
      BY_PNAME.put(variable.pname(), variable);
    }
  }

  private StateTable() {}

  public static List<StateVariable> variables() {
    return VARIABLES;
  }

  /** What a snapshot of such a context holds. Querying these raises no error. */
  public static List<StateVariable> state(Api api, int major, int minor) {
    List<StateVariable> state = new ArrayList<>();
    for (StateVariable variable : VARIABLES) {
      if (variable.isProgramState() && variable.isAvailable(api, major, minor)) {
        state.add(variable);
      }
    }
    return state;
  }

  /** The limits of such a context. Querying these raises no error. */
  public static List<StateVariable> limits(Api api, int major, int minor) {
    List<StateVariable> limits = new ArrayList<>();
    for (StateVariable variable : VARIABLES) {
      if (variable.isLimit() && variable.isAvailable(api, major, minor)) {
        limits.add(variable);
      }
    }
    return limits;
  }

  public static @Nullable StateVariable find(int pname) {
    return BY_PNAME.get(pname);
  }

  /** Finds a variable by any name of its constant. */
  public static @Nullable StateVariable find(String name) {
    Constant constant = ConstantTable.find(name);
    return constant == null ? null : find((int) constant.value());
  }

  private static List<StateVariable> parse(List<String> rows) {
    List<StateVariable> variables = new ArrayList<>();
    List<String> section = List.of();
    for (String row : rows) {
      if (row.startsWith("[")) {
        section = TableText.split(row.substring(1, row.length() - 1), ' ');
        continue;
      }
      List<String> words = TableText.split(row, ' ');
      StateVariable.Type type = StateVariable.Type.valueOf(words.get(1));
      List<String> facts = new ArrayList<>(section);
      facts.addAll(words.subList(3, words.size()));
      Attributes attributes = Attributes.parse(facts);
      List<Double> initial = values(words.get(2), type);
      for (String name : TableText.expand(words.get(0))) {
        variables.add(
            new StateVariable("GL_".concat(name), constant(name), type, initial, attributes));
      }
    }
    return List.copyOf(variables);
  }

  private static List<Double> values(String text, StateVariable.Type type) {
    List<Double> values = new ArrayList<>();
    for (String word : TableText.split(text, ',')) {
      if (word.equals("?")) {
        values.add(Double.NaN);
      } else if (type == StateVariable.Type.ENUM && !word.equals("0")) {
        values.add((double) constant(word));
      } else {
        values.add((double) Float.parseFloat(word));
      }
    }
    return List.copyOf(values);
  }

  private static int constant(String name) {
    Constant constant = ConstantTable.find("GL_".concat(name));
    if (constant == null) {
      throw new IllegalStateException("state.txt names an unknown constant, " + name);
    }
    return (int) constant.value();
  }
}
