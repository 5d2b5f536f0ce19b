package dev.gltape.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** Reads the tables' text files. Avoids regular expressions, which are slow at start-up. */
public final class TableText {
  private TableText() {}

  /** The rows of a resource in this package, without blank lines and comments. */
  public static List<String> rows(String resource) {
    try (InputStream in = TableText.class.getResourceAsStream(resource)) {
      if (in == null) {
        throw new IllegalStateException("the table " + resource + " is missing from the build");
      }
      List<String> rows = new ArrayList<>();
      for (String line : split(new String(in.readAllBytes(), UTF_8), '\n')) {
        if (line.charAt(0) != '#') {
          rows.add(line);
        }
      }
      return rows;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The non-empty pieces between separators. */
  public static List<String> split(String text, char separator) {
    List<String> pieces = new ArrayList<>();
    int start = 0;
    while (start < text.length()) {
      int end = text.indexOf(separator, start);
      if (end < 0) {
        end = text.length();
      }
      if (end > start) {
        pieces.add(text.substring(start, end));
      }
      start = end + 1;
    }
    return pieces;
  }

  /** Expands braces as a shell does: {@code a{b,c}} gives {@code ab} and {@code ac}. */
  public static List<String> expand(String pattern) {
    int open = pattern.indexOf('{');
    if (open < 0) {
      return List.of(pattern);
    }
    int close = pattern.indexOf('}', open);
    List<String> tails = expand(pattern.substring(close + 1));
    List<String> words = new ArrayList<>();
    for (String choice : pattern.substring(open + 1, close).split(",", -1)) {
      for (String tail : tails) {
        words.add(pattern.substring(0, open).concat(choice).concat(tail));
      }
    }
    return words;
  }
}
