package dev.gltape.internal.trace.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gltape.internal.table.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/** Reads the {@code key=value} settings of a directive. */
final class Settings {
  private static final int MAX_LIST = 1 << 16;

  private final Scanner in;
  private final ScalarParser scalars;

  Settings(Scanner in, ScalarParser scalars) {
    this.in = in;
    this.scalars = scalars;
  }

  /** Has the reader take the value after each key, and returns the keys that were given. */
  List<String> readAll(List<String> keys, Consumer<String> valueReader) {
    List<String> given = new ArrayList<>();
    while (!in.atStatementEnd()) {
      String key = choice(keys);
      if (given.contains(key)) {
        throw in.error(key + " is given twice");
      }
      given.add(key);
      in.expect('=');
      valueReader.accept(key);
      in.accept(',');
    }
    return given;
  }

  String choice(List<String> choices) {
    String word = text().toLowerCase(Locale.ROOT);
    if (choices.contains(word)) {
      return word;
    }
    String guess = Suggestions.didYouMean(word, choices);
    throw in.error("'" + word + "' is not one of " + String.join(", ", choices) + guess);
  }

  /** One of a protobuf enum's constants, the last of which stands for unknown ones. */
  <E extends Enum<E>> E choice(E[] constants) {
    List<String> names =
        Stream.of(constants)
            .limit(constants.length - 1L)
            .map(constant -> constant.name().toLowerCase(Locale.ROOT))
            .toList();
    return constants[names.indexOf(choice(names))];
  }

  boolean flag() {
    return List.of("true", "yes", "1")
        .contains(choice(List.of("true", "false", "yes", "no", "1", "0")));
  }

  int number() {
    return (int) scalars.read(ValueType.INT);
  }

  int optionalId(int fallback) {
    return in.atDigit() ? number() : fallback;
  }

  /** A quoted string or a bare word. */
  String text() {
    return in.peek() == '"' ? new String(in.string(), UTF_8) : in.word();
  }

  /** Two numbers in one word, as in 64x48 or 3.3. */
  void pair(char separator, IntConsumer first, IntConsumer second) {
    String word = text().toLowerCase(Locale.ROOT);
    int at = word.indexOf(separator);
    try {
      first.accept(Integer.parseUnsignedInt(word.substring(0, Math.max(at, 0))));
      second.accept(Integer.parseUnsignedInt(word.substring(at + 1)));
    } catch (NumberFormatException e) {
      throw in.error("'" + word + "' should look like " + (separator == 'x' ? "64x48" : "3.3"));
    }
  }

  /** Items between braces, or a single one without them. */
  void list(Runnable itemReader) {
    if (!in.accept('{')) {
      itemReader.run();
      return;
    }
    for (int count = 0; !in.accept('}'); count++) {
      if (count == MAX_LIST) {
        throw in.error("a list has more than " + MAX_LIST + " items");
      }
      itemReader.run();
      in.accept(',');
    }
  }
}
