package dev.gltape.internal.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Every GL and GL ES constant, by name and by value. Of equal values the best name is first. */
public final class ConstantTable {
  private static final List<String> ROWS = TableText.rows("constants.txt");
  private static final Map<String, String> ROW_BY_NAME = new HashMap<>(2 * ROWS.size());

  static {
    for (String row : ROWS) {
      ROW_BY_NAME.put(row.substring(0, row.indexOf(' ')), row);
    }
  }

  /** Made when first needed, which most replays never do. */
  private static final class ByValue {
    static final Map<Long, List<String>> INDEX = new HashMap<>(2 * ROWS.size());

    static {
      for (String row : ROWS) {
        int start = row.indexOf(' ') + 1;
        long value = Long.parseUnsignedLong(row, start, row.indexOf(' ', start), 16);
        List<String> rows = new ArrayList<>(INDEX.getOrDefault(value, List.of()));
        rows.add(row);
        INDEX.put(value, rows);
      }
    }
  }

  private ConstantTable() {}

  public static List<Constant> constants() {
    return parse(ROWS);
  }

  public static @Nullable Constant find(String name) {
    String row = ROW_BY_NAME.get(name);
    return row == null ? null : parse(row);
  }

  public static List<Constant> withValue(long value) {
    return parse(ByValue.INDEX.getOrDefault(value, List.of()));
  }

  /** The best name of an enumerant, preferring the group; null when it has none or is ambiguous. */
  public static @Nullable String findName(long value, @Nullable String group) {
    String best = null;
    for (Constant constant : withValue(value)) {
      if (group != null && constant.attributes().list("group").contains(group)) {
        // A core name outside the group reads better than an extension's name inside it.
        return constant.isCore() || best == null ? constant.name() : best;
      }
      // Small values have many unrelated names, so only a group can choose among them.
      if (best == null && value >= 0x100 && !constant.attributes().has("bit")) {
        best = constant.name();
      }
    }
    return best;
  }

  /** As {@link #findName}, but hexadecimal when there is no name. */
  public static String name(long value, @Nullable String group) {
    String name = findName(value, group);
    return name != null ? name : String.format("0x%04x", value);
  }

  private static List<Constant> parse(List<String> rows) {
    List<Constant> constants = new ArrayList<>();
    for (String row : rows) {
      constants.add(parse(row));
    }
    return constants;
  }

  private static Constant parse(String row) {
    List<String> words = TableText.split(row, ' ');
    return new Constant(
        words.get(0),
        Long.parseUnsignedLong(words.get(1), 16),
        Attributes.parse(words.subList(2, words.size())));
  }
}
