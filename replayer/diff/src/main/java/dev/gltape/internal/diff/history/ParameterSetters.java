package dev.gltape.internal.diff.history;

import dev.gltape.internal.diff.history.Parameter.Owner;
import dev.gltape.internal.diff.history.Setters.Setter;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The call that last set each parameter. */
final class ParameterSetters {
  private final Map<Owner, Map<Long, Setter>> byOwner = new HashMap<>();

  @Nullable Setter get(Parameter parameter) {
    return byOwner.getOrDefault(parameter.owner(), Map.of()).get(parameter.name());
  }

  /** Returns the setter that it replaces. */
  @Nullable Setter set(Parameter parameter, Setter setter) {
    return byOwner
        .computeIfAbsent(parameter.owner(), unused -> new HashMap<>())
        .put(parameter.name(), setter);
  }

  void forget(Owner owner) {
    byOwner.remove(owner);
  }

  Map<Parameter, Setter> of(Predicate<Owner> isWanted) {
    Map<Parameter, Setter> wanted = new HashMap<>();
    byOwner.forEach(
        (owner, setters) -> {
          if (isWanted.test(owner)) {
            setters.forEach((name, setter) -> wanted.put(new Parameter(owner, name), setter));
          }
        });
    return wanted;
  }

  /** Replaces all that some owners have. */
  void restore(Predicate<Owner> isRestored, Map<Parameter, Setter> saved) {
    byOwner.keySet().removeIf(isRestored);
    saved.forEach(this::set);
  }
}
