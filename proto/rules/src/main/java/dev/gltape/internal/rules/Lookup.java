package dev.gltape.internal.rules;

import dev.gltape.internal.table.Constant;
import dev.gltape.internal.table.ConstantTable;
import dev.gltape.internal.table.TableText;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/** A table from GL constants to small numbers, read from {@code lookups.txt}. */
public enum Lookup {
  /** The values of a parameter name, where that number is fixed. */
  COUNT(1),
  /** The components of a pixel format or evaluator target. */
  COMPONENTS(0),
  /** The bytes of one component, index or list name of a type. */
  BYTES(0),
  /** The bytes of a whole pixel or vertex attribute of a packed type. */
  PACKED(0),
  /** The components of a uniform's type. */
  SCALARS(1),
  /** 1 for a proxy target, which reads no image. */
  PROXY(0);

  private final int otherwise;

  Lookup(int otherwise) {
    this.otherwise = otherwise;
  }

  /** The value of every constant that the table does not list. */
  public int otherwise() {
    return otherwise;
  }

  public int get(long constant) {
    Sorted table = Objects.requireNonNull(Sorted.TABLES.get(this));
    int index = Arrays.binarySearch(table.keys, (int) constant);
    return index < 0 ? otherwise : table.numbers[index];
  }

  public SortedMap<Integer, Integer> entries() {
    SortedMap<Integer, Integer> entries = new TreeMap<>();
    for (String row : Sorted.ROWS) {
      List<String> words = TableText.split(row, ' ');
      if (words.get(0).equals(name().toLowerCase(Locale.ROOT))) {
        for (String pattern : words.subList(3, words.size())) {
          for (String name : TableText.expand(pattern)) {
            entries.put(constant("GL_".concat(name)), Integer.valueOf(words.get(1)));
          }
        }
      }
    }
    return entries;
  }

  static int constant(String name) {
    Constant constant = ConstantTable.find(name);
    if (constant == null) {
      throw new IllegalArgumentException(name + " is not in the API table");
    }
    return (int) constant.value();
  }

  /** A table as sorted arrays, which can be searched without boxing. */
  private static final class Sorted {
    static final List<String> ROWS = TableText.rows("/dev/gltape/internal/rules/lookups.txt");
    static final Map<Lookup, Sorted> TABLES = new EnumMap<>(Lookup.class);

    static {
      for (Lookup table : values()) {
        TABLES.put(table, new Sorted(table.entries()));
      }
    }

    final int[] keys;
    final int[] numbers;

    Sorted(SortedMap<Integer, Integer> entries) {
      keys = new int[entries.size()];
      numbers = new int[entries.size()];
      int index = 0;
      for (Map.Entry<Integer, Integer> entry : entries.entrySet()) {
        keys[index] = entry.getKey();
        numbers[index++] = entry.getValue();
      }
    }
  }
}
