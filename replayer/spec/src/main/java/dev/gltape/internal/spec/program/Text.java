package dev.gltape.internal.spec.program;

import static dev.gltape.internal.spec.call.GlError.checkValue;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.schema.Failure;
import dev.gltape.internal.spec.call.Pointer;
import dev.gltape.internal.spec.call.Results;
import dev.gltape.internal.trace.Memory;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Strings as the commands of shaders and programs take and give them. */
final class Text {
  private Text() {}

  /** The bytes of a string with its NUL; 0 for an empty one. */
  static int size(String text) {
    return text.isEmpty() ? 0 : text.getBytes(UTF_8).length + 1;
  }

  static int longest(Stream<String> names) {
    return names.mapToInt(Text::size).max().orElse(0);
  }

  static void put(String text, int bufferSize, Results length, Results characters) {
    checkValue(bufferSize >= 0);
    length.put(characters.putText(text, bufferSize));
  }

  /** An array of strings, which a trace holds end to end with a NUL after each. */
  static List<String> strings(int count, Pointer pointer) {
    checkValue(count >= 0);
    ByteBuffer memory = pointer.memory();
    String joined = memory == null ? "" : new String(Memory.toArray(memory), UTF_8);
    List<String> strings = new ArrayList<>();
    for (int start = 0; strings.size() < count; ) {
      int end = joined.indexOf('\0', start);
      if (end < 0) {
        throw new TargetException(Failure.Kind.BAD_TRACE, "it reads more strings than it holds");
      }
      strings.add(joined.substring(start, end));
      start = end + 1;
    }
    return strings;
  }
}
