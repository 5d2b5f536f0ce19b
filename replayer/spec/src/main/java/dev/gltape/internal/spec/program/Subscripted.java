package dev.gltape.internal.spec.program;

import dev.gltape.internal.glsl.language.Type;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A name that a program asks for, apart from any index at its end; -1 stands for no index. */
record Subscripted(String name, int index) {
  private static final Pattern INDEXED = Pattern.compile("\\[(0|[1-9][0-9]{0,8})]$");

  static Subscripted of(String text) {
    Matcher index = INDEXED.matcher(text);
    return index.find()
        ? new Subscripted(text.substring(0, index.start()), Integer.parseInt(index.group(1)))
        : new Subscripted(text, -1);
  }

  /** The element that it names, or -1. As in drivers, what is no array has an element 0. */
  int element(Type type) {
    int length = type instanceof Type.Array array ? array.length() : 1;
    return index < length ? Math.max(index, 0) : -1;
  }
}
