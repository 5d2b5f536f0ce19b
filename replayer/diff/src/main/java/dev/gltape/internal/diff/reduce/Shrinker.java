package dev.gltape.internal.diff.reduce;

import dev.gltape.internal.diff.Differ;
import dev.gltape.internal.diff.Finding;
import dev.gltape.internal.diff.Side;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.TraceReader;
import dev.gltape.internal.trace.TraceSink;
import dev.gltape.internal.trace.TraceSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** Reduces a trace to a minimal one on which two targets still give the same finding. */
public final class Shrinker {
  /** The calls up to the finding are held in memory. */
  private static final int MAX_CALLS = 2_000_000;

  private static final int MAX_LIST_DEPTH = 8;

  /** About as many as the binary searches of one draw and its data take. */
  private static final int NARROWING_TRIALS = 32;

  private final String name;
  private final Target a;
  private final Target b;
  private final Progress progress;
  private Symptom symptom;
  private List<Item> items = List.of();
  private int trials;

  /**
   * The small trace.
   *
   * @param sentence the finding as it reads for the small trace
   * @param a the target that stood for side A, which may not be the one asked for
   */
  public record Result(
      TraceSource trace, long calls, int trials, String sentence, String a, String b) {}

  private Shrinker(String name, Target a, Target b, Symptom symptom, Progress progress) {
    this.name = name;
    this.a = a;
    this.b = b;
    this.symptom = symptom;
    this.progress = progress;
  }

  /**
   * Keeps the worst finding, or a crash or hang.
   *
   * @param standIns a recording cannot say what a smaller trace would have drawn, so the first of
   *     these that gives the same finding takes the place of {@code recorded}
   */
  public static Result shrink(
      TraceSource trace, Target a, Target b, List<Target> standIns, Progress progress) {
    Symptom symptom =
        Symptom.of(trace, a, b)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "%s is identical on %s and %s, so there is no finding to keep"
                            .formatted(trace.name(), a.name(), b.name())));
    if (!isRecorded(a) && !isRecorded(b)) {
      return new Shrinker(trace.name(), a, b, symptom, progress).run(trace);
    }
    for (Target standIn : standIns) {
      Target liveA = isRecorded(a) ? standIn : a;
      Target liveB = isRecorded(b) ? standIn : b;
      Optional<Symptom> same =
          quietly(trace, liveA, liveB)
              .filter(
                  live ->
                      live.kind().equals(symptom.kind())
                          || agreesWithRecording(trace, isRecorded(a) ? a : b, standIn));
      if (same.isPresent()) {
        return new Shrinker(trace.name(), liveA, liveB, same.get(), progress).run(trace);
      }
    }
    if (symptom.showsInPixels()) {
      throw new BadInputException(
          "no target here draws %s as it was recorded, and a recording cannot show what a smaller trace would draw; name a live target with --a"
              .formatted(trace.name()));
    }
    return new Shrinker(trace.name(), a, b, symptom, progress).run(trace);
  }

  private static boolean isRecorded(Target target) {
    return target.name().equals(Side.RECORDED);
  }

  private static boolean agreesWithRecording(TraceSource trace, Target recorded, Target live) {
    return quietly(trace, recorded, live).isEmpty();
  }

  /** A trace that a side cannot play has no symptom. */
  private static Optional<Symptom> quietly(TraceSource trace, Target a, Target b) {
    try {
      return Symptom.of(trace, a, b);
    } catch (TargetException | BadInputException e) {
      return Optional.empty();
    }
  }

  private Result run(TraceSource trace) {
    progress.begin("what follows", 2);
    if (!tries(load(trace, symptom.call())) && !tries(load(trace, Long.MAX_VALUE))) {
      throw new BadInputException(
          "the finding does not show again without the checkpoints of "
              + name
              + ": "
              + symptom.sentence());
    }
    tries(withoutEarlierDraws());
    long size;
    do {
      size = countCalls();
      minimize("draws", Blocks::statements);
      for (int depth = 0; depth < MAX_LIST_DEPTH && inlineLists(); depth++) {
        minimize("draws", Blocks::statements);
      }
      minimize("primitives", Blocks::primitives);
      minimize("calls", all -> all.stream().map(List::of).toList());
      narrowCalls();
    } while (countCalls() < size);
    TraceSource small = new ItemTrace(name, items);
    return new Result(small, countCalls(), trials, describe(small), a.name(), b.name());
  }

  /**
   * The trials spent no replays on the cause of a finding in pixels, but the result deserves them.
   */
  private String describe(TraceSource small) {
    return symptom.showsInPixels()
        ? Differ.compare(new Side(small, a), new Side(small, b))
            .worst()
            .map(Finding::sentence)
            .orElse(symptom.sentence())
        : symptom.sentence();
  }

  private static List<Item> load(TraceSource trace, long lastCall) {
    List<Item> loaded = new ArrayList<>();
    TraceSink sink =
        new TraceSink() {
          @Override
          public void call(Call call) {
            Call copy = call.copy();
            copy.setUnfinished(false);
            loaded.add(Item.of(copy));
          }

          @Override
          public void event(Event event) {
            if (!event.hasCheckpoint()
                && !event.hasEnd()
                && !event.hasWarning()
                && !event.hasOrigin()) {
              loaded.add(new Item(null, event));
            }
          }
        };
    try (TraceReader reader = trace.open()) {
      while (reader.next(sink)) {
        Call last = loaded.isEmpty() ? null : loaded.get(loaded.size() - 1).call();
        if (last != null && last.number() >= lastCall) {
          break;
        }
        if (last != null && last.number() >= MAX_CALLS) {
          throw new BadInputException(
              "the finding comes after call %d, which is as far as shrink holds; cut the trace down with 'gltape trim' first"
                  .formatted(MAX_CALLS));
        }
      }
    }
    return loaded;
  }

  /** Usually the last draw needs no other, and the search can start from far fewer calls. */
  private List<Item> withoutEarlierDraws() {
    List<List<Item>> blocks = Blocks.statements(items);
    List<Item> kept = new ArrayList<>();
    for (int i = 0; i < blocks.size(); i++) {
      Item last = blocks.get(i).get(blocks.get(i).size() - 1);
      Event event = last.event();
      if (i == blocks.size() - 1 || !(last.draws() || (event != null && event.hasSwap()))) {
        kept.addAll(blocks.get(i));
      }
    }
    return kept;
  }

  private boolean inlineLists() {
    List<Item> inlined = Blocks.inlineLists(items);
    return !inlined.equals(items) && tries(inlined);
  }

  private void minimize(String units, Function<List<Item>, List<List<Item>>> grouping) {
    Bisection.minimize(
        grouping.apply(items),
        new Bisection.Test<>() {
          @Override
          public boolean passes(List<List<Item>> kept) {
            return tries(Blocks.flatten(kept));
          }

          @Override
          public void beginSweep(int length, int runs) {
            progress.begin(length == 1 ? "single " + units : units + " by " + length, runs);
          }
        });
  }

  private void narrowCalls() {
    progress.begin("vertex data", NARROWING_TRIALS);
    for (int i = items.size() - 1; i >= 0; i--) {
      int index = i;
      Predicate<Call> passes =
          replacement -> {
            List<Item> changed = new ArrayList<>(items);
            changed.set(index, Item.of(replacement));
            return tries(changed);
          };
      Optional.ofNullable(items.get(index).call())
          .ifPresent(call -> Narrowing.narrow(call, passes));
    }
  }

  /** Keeps the candidate if it has the symptom. */
  private boolean tries(List<Item> candidate) {
    Optional<Symptom> same =
        quietly(new ItemTrace(name, candidate), a, b).filter(s -> s.kind().equals(symptom.kind()));
    if (same.isPresent()) {
      symptom = same.get();
      items = candidate;
    }
    trials++;
    if (!items.isEmpty()) {
      progress.tried(new ItemTrace(name, items), countCalls());
    }
    return same.isPresent();
  }

  private long countCalls() {
    return items.stream().filter(item -> item.call() != null).count();
  }
}
