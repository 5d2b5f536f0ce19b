package dev.gltape.internal.glsl.language;

import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * When a part of the language exists: alternatives apart by spaces, each a list of a {@link
 * Dialect}'s traits joined by {@code &}, any of them negated by {@code !}.
 */
public record Condition(List<List<String>> alternatives) {
  public static Condition parse(String text) {
    return new Condition(
        Arrays.stream(text.split(" +", -1)).map(all -> List.of(all.split("&", -1))).toList());
  }

  boolean holds(Set<String> traits) {
    for (List<String> required : alternatives) {
      boolean all = true;
      for (String trait : required) {
        all &=
            trait.startsWith("!") ? !traits.contains(trait.substring(1)) : traits.contains(trait);
      }
      if (all) {
        return true;
      }
    }
    return false;
  }
}
