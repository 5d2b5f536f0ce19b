package dev.gltape.internal.spec.state;

import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.function.Supplier;

/** Holds, by its class, state that only one part of the back end knows about. */
public final class Slots {
  private final IdentityHashMap<Class<?>, Object> values = new IdentityHashMap<>();

  /** The value of this class, created when first asked for. */
  public <T> T get(Class<T> type, Supplier<T> initial) {
    Object value = values.get(type);
    if (value == null) {
      value = initial.get();
      values.put(type, value);
    }
    return type.cast(value);
  }

  /** The value of a class that is known to have one. */
  public <T> T require(Class<T> type) {
    return type.cast(Objects.requireNonNull(values.get(type)));
  }
}
