package dev.gltape.internal.library;

import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.trace.text.TypedText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a replay showed, as lines of {@code key = value} in the order in which it happened. A stored
 * expectation is one of these, and a test passes when its replay gives an equal one.
 */
record Transcript(Map<String, String> facts) {
  private static final String FORMAT_KEY = "gltape expectation";
  private static final String FORMAT = "1";
  private static final int MAX_BYTES = 64 << 20;
  private static final Pattern COLOR_KEY = Pattern.compile("frame (\\d{1,18}) color");

  static Transcript read(Path file) {
    Map<String, String> facts = new LinkedHashMap<>();
    List<String> lines = TypedText.read(file, MAX_BYTES).lines().toList();
    for (int index = 0; index < lines.size(); index++) {
      String line = lines.get(index).replaceAll("\\s+", " ").strip();
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      String[] parts = line.split("=", 2);
      if (parts.length < 2
          || parts[0].isBlank()
          || facts.put(parts[0].strip(), parts[1].strip()) != null) {
        throw new BadInputException(
            file
                + ":"
                + (index + 1)
                + ": not a new line of the form key = value; mend it, or use --update");
      }
    }
    if (!FORMAT.equals(facts.remove(FORMAT_KEY))) {
      throw new BadInputException(
          file
              + " lacks the line '"
              + FORMAT_KEY
              + " = "
              + FORMAT
              + "'; write it again with --update");
    }
    return new Transcript(facts);
  }

  String format(String comment) {
    StringBuilder text =
        new StringBuilder("# " + comment + "\n" + FORMAT_KEY + " = " + FORMAT + "\n");
    facts.forEach((key, value) -> text.append(key).append(" = ").append(value).append('\n'));
    return text.toString();
  }

  /** The size and hash of each frame's picture, by frame. */
  Map<Long, String> pictures() {
    Map<Long, String> pictures = new LinkedHashMap<>();
    facts.forEach(
        (key, value) -> {
          Matcher color = COLOR_KEY.matcher(key);
          if (color.matches()) {
            pictures.put(Long.valueOf(color.group(1)), value);
          }
        });
    return pictures;
  }

  /** A sentence for each fact in which the other differs from this one, the earliest first. */
  List<String> differences(Transcript actual) {
    List<String> differences = new ArrayList<>();
    List<Map.Entry<String, String>> extra =
        actual.facts.entrySet().stream().filter(fact -> !facts.containsKey(fact.getKey())).toList();
    Map<String, Integer> position = new LinkedHashMap<>();
    actual.facts.keySet().forEach(key -> position.put(key, position.size()));
    int next = 0;
    for (Map.Entry<String, String> expected : facts.entrySet()) {
      String key = expected.getKey();
      while (next < extra.size()
          && position.getOrDefault(extra.get(next).getKey(), 0) < position.getOrDefault(key, 0)) {
        differences.add(unexpected(extra.get(next++)));
      }
      String found = actual.facts.getOrDefault(key, absent(key));
      if (!found.equals(expected.getValue())) {
        differences.add(key + ": expected " + expected.getValue() + ", got " + found);
      }
    }
    extra.subList(next, extra.size()).forEach(fact -> differences.add(unexpected(fact)));
    return differences;
  }

  private static String unexpected(Map.Entry<String, String> fact) {
    return fact.getKey() + ": expected " + absent(fact.getKey()) + ", got " + fact.getValue();
  }

  /** State is listed only where it changes. */
  private static String absent(String key) {
    return key.contains(" GL_") ? "no change" : "none";
  }
}
