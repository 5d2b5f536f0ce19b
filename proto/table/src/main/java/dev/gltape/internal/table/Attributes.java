package dev.gltape.internal.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The {@code key=value} facts of a table row. A bare {@code key} is a flag. */
public record Attributes(Map<String, String> values) {
  public static final Attributes NONE = new Attributes(Map.of());

  /** Reads words in order, so a later one overrides; {@code -key} removes the key. */
  public static Attributes parse(List<String> words) {
    Map<String, String> values = new HashMap<>();
    for (String word : words) {
      int equals = word.indexOf('=');
      if (equals >= 0) {
        values.put(word.substring(0, equals), word.substring(equals + 1));
      } else if (word.startsWith("-")) {
        values.remove(word.substring(1));
      } else {
        values.put(word, "");
      }
    }
    return new Attributes(Map.copyOf(values));
  }

  public boolean has(String key) {
    return values.containsKey(key);
  }

  public @Nullable String get(String key) {
    return values.get(key);
  }

  /** The items of a comma-separated value; none when the key is absent. */
  public List<String> list(String key) {
    return TableText.split(values.getOrDefault(key, ""), ',');
  }
}
