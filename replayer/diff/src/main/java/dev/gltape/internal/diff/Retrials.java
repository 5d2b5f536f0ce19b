package dev.gltape.internal.diff;

import dev.gltape.internal.diff.history.Lapses;
import dev.gltape.internal.diff.history.Lapses.Lapse;
import dev.gltape.internal.diff.judge.StepJudge;
import dev.gltape.internal.trace.TraceSource;
import java.util.List;

/**
 * Finds the light, material, texture setting or uniform behind a wrong draw, by experiment. The
 * reference plays the step again without the calls that set one, and if that explains the side at
 * fault, they are the cause.
 */
final class Retrials {
  private static final int MOST = 24;

  /** Each retrial plays the trace from its start, so a late draw gets fewer, counted in calls. */
  private static final long BUDGET = 2_000_000;

  private static final long CALLS_PER_FRAME = 20_000;

  private Retrials() {}

  /** The lead, with another cause if one was found. */
  static Lead blame(
      Lead lead, TraceSource trace, boolean needsSurfaces, Step step, StepJudge judge) {
    String accused = judge.accused();
    long cost = step.endCalls() + CALLS_PER_FRAME * (step.frame() + 1);
    if (accused == null || cost > BUDGET) {
      return lead;
    }
    List<Lapse> lapses = Lapses.before(trace, lead.first().call());
    for (Lapse lapse : lapses.stream().limit(Math.min(MOST, BUDGET / cost)).toList()) {
      try (Reference reference =
          new Reference(trace, needsSurfaces, lapse.ignored(), framebuffer -> List.of())) {
        StepJudge retrial = judge.retrial(reference::currentCall);
        reference.play(step, List.of(retrial.transcript()));
        if (reference.failure() == null && retrial.acquits(accused)) {
          String phrase = "seems to have no effect on %s, which draws what spec draws without it";
          return lead.causedBy(lapse.call(), phrase.formatted(accused));
        }
      }
    }
    return lead;
  }
}
