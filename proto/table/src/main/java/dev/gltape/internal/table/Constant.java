package dev.gltape.internal.table;

/**
 * A {@code GL_} constant.
 *
 * @param attributes {@code group} (the groups that it belongs to), {@code bit} (it is a mask), and
 *     its availability as in {@link Command#attributes}
 */
public record Constant(String name, long value, Attributes attributes) {
  /** Whether some version of GL or ES has it without an extension. */
  public boolean isCore() {
    return attributes.has("gl") || attributes.has("es") || attributes.has("es1");
  }
}
