package dev.gltape.internal.library;

import dev.gltape.internal.support.BadInputException;
import java.util.List;
import java.util.stream.Stream;

/**
 * A pattern for traces or devices: {@code ?} and {@code *} match within one name, and {@code **}
 * across folders. Without a slash it matches at any depth, and a folder stands for all that is in
 * it.
 */
public final class Glob {
  private static final int MAX_LENGTH = 1000;

  private final String text;
  private final List<String> forms;

  public Glob(String text) {
    if (text.isEmpty() || text.length() > MAX_LENGTH) {
      throw new BadInputException("a pattern must have 1 to " + MAX_LENGTH + " characters");
    }
    this.text = text;
    String path = Library.normalize(text.replace('\\', '/')).replaceFirst("/$", "");
    String rooted = "/" + (path.contains("/") ? path.replaceFirst("^\\.?/", "") : "**/" + path);
    forms = Stream.of(rooted, rooted + "/**").toList();
  }

  boolean matches(String name) {
    return forms.stream().anyMatch(form -> matches(form, "/" + name));
  }

  /** Tracks every prefix of the name that the pattern so far can match, so nothing backtracks. */
  private static boolean matches(String pattern, String name) {
    boolean[] reached = new boolean[name.length() + 1];
    reached[0] = true;
    for (int at = 0; at < pattern.length(); ) {
      boolean folders = pattern.startsWith("/**/", at);
      boolean anything = pattern.startsWith("**", at);
      char symbol = pattern.charAt(at);
      boolean[] next = new boolean[reached.length];
      boolean reachedEarlier = false;
      for (int end = 0; end < next.length; end++) {
        reachedEarlier |= reached[end];
        boolean inName = end > 0 && name.charAt(end - 1) != '/';
        if (folders) {
          next[end] = reachedEarlier && end < name.length() && name.charAt(end) == '/';
        } else if (symbol == '*') {
          next[end] = anything ? reachedEarlier : reached[end] || (inName && next[end - 1]);
        } else if (end > 0 && reached[end - 1]) {
          next[end] = symbol == '?' ? inName : symbol == name.charAt(end - 1);
        }
      }
      reached = next;
      at += folders ? 3 : anything ? 2 : 1;
    }
    return reached[name.length()];
  }

  @Override
  public String toString() {
    return text;
  }
}
