package dev.gltape.internal.nativetap;

import java.util.Collection;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Joins generated lines. */
final class Lines {
  private Lines() {}

  static <T> String of(Collection<T> items, Function<T, String> line) {
    return items.stream().map(line).collect(Collectors.joining("\n"));
  }
}
