package dev.gltape.internal.support;

/** Makes text from a trace harmless to print. */
public final class SafeText {
  private SafeText() {}

  /** One line with no control or direction characters; those become backslash escapes. */
  public static String line(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    text.codePoints()
        .forEach(
            c -> {
              if (isPrintable(c)) {
                safe.appendCodePoint(c);
              } else {
                safe.append(c == '\n' ? "\\n" : String.format(c < 256 ? "\\x%02x" : "\\u%04x", c));
              }
            });
    return safe.toString();
  }

  /** As {@link #line}, but line breaks are kept. */
  public static String lines(String text) {
    return String.join("\n", text.lines().map(SafeText::line).toList());
  }

  public static boolean isPrintable(int codePoint) {
    return switch (Character.getType(codePoint)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.UNASSIGNED,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          false;
      default -> true;
    };
  }
}
