package dev.gltape.internal.diff;

import dev.gltape.internal.diff.Pairing.Pair;
import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.schema.Detail;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.schema.Sight;
import dev.gltape.internal.schema.Snapshot;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Replays a comparison once more for the few pictures that a report shows. */
public final class Exhibits {
  private static final int MAX_FRAMES = 8;

  /**
   * Both sides at one moment.
   *
   * @param call the draw after which it was taken, or -1 at the end of the frame
   * @param isFocus whether it shows the worst finding, and so has depth, stencil and state too
   */
  public record Exhibit(long frame, long call, boolean isFocus, Snapshot a, Snapshot b) {}

  private Exhibits() {}

  /** Hands them over in the order of the trace. */
  public static void gather(Comparison comparison, Consumer<Exhibit> consumer) {
    Side a = comparison.a().side();
    Side b = comparison.b().side();
    NavigableSet<Integer> frames = chooseFrames(comparison);
    if (frames.isEmpty()) {
      return;
    }
    Finding worst = comparison.worst().orElse(null);
    long wanted = worst == null ? frames.first() : worst.first().frame();
    long focus = frames.stream().filter(frame -> frame >= wanted).findFirst().orElse(frames.last());
    Plan.Builder plan = Plan.newBuilder();
    Detail full = Plans.withState(Plans.PIXELS);
    if (a.isRecorded() || b.isRecorded()) {
      plan.addWatches(Plans.watch(full).setCheckpoints(true));
    } else {
      Detail color = Detail.newBuilder().setColor(Detail.Images.PIXELS).build();
      for (int frame : frames) {
        plan.addWatches(
            Plans.watch(frame == focus ? full : color).setFrames(Plans.span(frame, frame)));
      }
    }
    if (worst != null && worst.spot() != null && worst.spot().isAfterDraw()) {
      plan.addWatches(Plans.watch(full).setCall(worst.first().call()));
    }
    try (Pairing pairing = new Pairing(a, plan.build(), b, plan.build(), Alignment.BY_FRAME)) {
      while (!frames.isEmpty()) {
        Pair pair = pairing.next();
        if (pair == null) {
          return;
        }
        show(pair, frames, focus, consumer);
      }
    } catch (TargetException e) {
      // A side may stop after a shader that it cannot build; the comparison has said so.
      if (comparison.passes(false)) {
        throw e;
      }
    }
  }

  private static void show(
      Pair pair, NavigableSet<Integer> frames, long focus, Consumer<Exhibit> consumer) {
    Observation a = pair.a();
    Observation b = pair.b();
    if (a == null || b == null || !a.hasSight()) {
      return;
    }
    boolean isDraw = a.getSight().getMoment() == Sight.Moment.CALL;
    if (isDraw || frames.remove((int) a.getFrame())) {
      consumer.accept(
          new Exhibit(
              a.getFrame(),
              isDraw ? a.getCalls() - 1 : -1,
              isDraw || a.getFrame() == focus,
              a.getSight().getSnapshot(),
              b.getSight().getSnapshot()));
    }
  }

  /** Those of the findings, and then others spread evenly, the differing ones if there are any. */
  private static NavigableSet<Integer> chooseFrames(Comparison comparison) {
    Frames frames = comparison.frames();
    NavigableSet<Integer> chosen = new TreeSet<>();
    comparison.findings().stream()
        .map(finding -> (int) finding.first().frame())
        .filter(frames::isCompared)
        .limit(MAX_FRAMES / 2)
        .forEach(chosen::add);
    IntPredicate isWanted = frames.differingCount() > 0 ? frames::differs : frames::isCompared;
    int[] candidates = IntStream.range(0, frames.count()).filter(isWanted).toArray();
    int room = Math.min(candidates.length, MAX_FRAMES - chosen.size());
    for (int i = 0; i < room; i++) {
      chosen.add(candidates[(int) ((long) i * (candidates.length - 1) / Math.max(1, room - 1))]);
    }
    return chosen;
  }
}
