package dev.gltape.internal.glsl.library;

import dev.gltape.internal.glsl.language.Condition;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A row of one of the library's tables, under the condition that heads it. */
record Row(Condition condition, List<String> words) {
  static List<Row> read(String resource) {
    String text;
    try (InputStream in = Objects.requireNonNull(Row.class.getResourceAsStream(resource))) {
      text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<Row> rows = new ArrayList<>();
    Condition condition = new Condition(List.of());
    for (String line : text.lines().toList()) {
      if (line.startsWith("[")) {
        condition = Condition.parse(line.substring(1, line.length() - 1));
      } else if (!line.isEmpty() && !line.startsWith("#")) {
        rows.add(new Row(condition, List.of(line.split(" ", -1))));
      }
    }
    return rows;
  }

  String word(int index) {
    return words.get(index);
  }

  List<String> wordsFrom(int index) {
    return words.subList(index, words.size());
  }
}
