package dev.gltape.internal.diff.history;

import dev.gltape.internal.diff.history.Setters.Setter;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.TraceReader;
import dev.gltape.internal.trace.TraceSink;
import dev.gltape.internal.trace.TraceSource;
import dev.gltape.internal.trace.text.CallText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Lists the ways in which a driver could have lost a light, material, texture setting or uniform.
 */
public final class Lapses implements TraceSink {
  private final Map<Long, Integer> textHashes = new HashMap<>();
  private final Map<Parameter, Settings> settings = new HashMap<>();
  private final StateHistory history = new StateHistory(Set.of(), this::note);
  private long calls;

  /**
   * Some calls had no effect.
   *
   * @param call the last of them that was executed
   */
  public record Lapse(long call, Set<Long> ignored) {}

  /** The calls that set one parameter, and those of them that gave it its present value. */
  private static final class Settings {
    final Set<Long> all = new HashSet<>();
    final Set<Long> latest = new HashSet<>();
    int textHash;
  }

  private Lapses() {}

  /**
   * For each parameter that bears on a draw, the latest set first: that its last change was missed,
   * and that it was never heeded at all.
   */
  public static List<Lapse> before(TraceSource trace, long draw) {
    Lapses lapses = new Lapses();
    try (TraceReader reader = trace.open()) {
      boolean more = true;
      while (more && lapses.calls <= draw) {
        more = reader.next(lapses);
      }
    }
    List<Lapse> found = new ArrayList<>();
    lapses
        .history
        .parametersInUse()
        .forEach(
            (parameter, setter) -> {
              Settings known = lapses.settings.getOrDefault(parameter, new Settings());
              found.add(new Lapse(setter.call(), known.latest));
              found.add(new Lapse(setter.call(), known.all));
            });
    return found.stream()
        .distinct()
        .sorted(
            Comparator.comparingLong((Lapse lapse) -> -lapse.call())
                .thenComparingInt(lapse -> lapse.ignored().size())
                .thenComparingInt(lapse -> lapse.ignored().hashCode()))
        .toList();
  }

  @Override
  public void call(Call call) {
    calls++;
    if (Effect.of(call.command()).setsParameter()) {
      textHashes.put(call.number(), CallText.format(call).hashCode());
    }
    history.call(call);
  }

  private void note(Parameter parameter, Setter setter) {
    Settings known = settings.computeIfAbsent(parameter, unused -> new Settings());
    int textHash = textHashes.getOrDefault(setter.call(), 0);
    if (textHash != known.textHash) {
      known.latest.clear();
      known.textHash = textHash;
    }
    known.latest.add(setter.call());
    known.all.add(setter.call());
  }

  @Override
  public void event(Event event) {
    history.event(event);
  }
}
