package dev.gltape.internal.trace.apitrace;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A call of any API as apitrace recorded it. */
final class Invocation {
  final String function;
  final @Nullable Value[] arguments;
  int thread;
  @Nullable Value result;
  boolean returned;

  Invocation(String function, int argumentCount, int thread) {
    this.function = function;
    this.arguments = new Value[argumentCount];
    this.thread = thread;
  }

  /** An argument; zero if apitrace stored none. */
  Value argument(int index) {
    Value value = index < arguments.length ? arguments[index] : null;
    return value == null ? Value.Whole.ZERO : value;
  }

  long number(int index) {
    return argument(index).number();
  }

  Value result() {
    return result == null ? Value.Whole.ZERO : result;
  }

  /** The value after a key in a list of key and value pairs, or the fallback. */
  long attribute(int index, int key, long fallback) {
    long[] list = argument(index).elements().stream().mapToLong(Value::number).toArray();
    for (int i = 0; i + 1 < list.length; i += 2) {
      if (list[i] == key) {
        return list[i + 1];
      }
    }
    return fallback;
  }

  /** As {@link #attribute}, for lists in which some keys stand alone. */
  long attributeAmongFlags(int index, int key, long fallback) {
    long[] list = argument(index).elements().stream().mapToLong(Value::number).toArray();
    return Arrays.stream(list).dropWhile(word -> word != key).skip(1).findFirst().orElse(fallback);
  }
}
