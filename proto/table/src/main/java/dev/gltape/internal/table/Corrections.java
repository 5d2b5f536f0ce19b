package dev.gltape.internal.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Facts that the registry lacks or has wrong. A row is {@code SUBJECT... : ATTRIBUTE...}, where a
 * subject is {@code glCommand} or {@code glCommand.parameter} and may use braces.
 */
final class Corrections {
  private static final List<String> FILES =
      List.of(
          "corrections-groups.txt",
          "corrections-lengths.txt",
          "corrections-names.txt",
          "corrections-effects.txt");
  private static final Map<String, List<String>> BY_SUBJECT = new HashMap<>();

  static {
    for (String file : FILES) {
      for (String row : TableText.rows(file)) {
        add(TableText.split(row, ' '));
      }
    }
  }

  private Corrections() {}

  static List<String> of(String subject) {
    return BY_SUBJECT.getOrDefault(subject, List.of());
  }

  static Set<String> subjects() {
    return BY_SUBJECT.keySet();
  }

  private static void add(List<String> words) {
    int colon = words.indexOf(":");
    for (String pattern : words.subList(0, colon)) {
      for (String subject : TableText.expand(pattern)) {
        List<String> attributes = new ArrayList<>(of(subject));
        attributes.addAll(words.subList(colon + 1, words.size()));
        BY_SUBJECT.put(subject, attributes);
      }
    }
  }
}
