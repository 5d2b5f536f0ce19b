package dev.gltape.internal.diff;

import dev.gltape.internal.diff.Hearing.View;
import dev.gltape.internal.diff.Survey.DifferingFrame;
import dev.gltape.internal.diff.judge.StepJudge;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.schema.Sight;
import dev.gltape.internal.schema.Span;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Locates and judges the differences in pixels, in at most four more replays. Every differing frame
 * is judged, up to the first fault: draw by draw while that is cheap, and after that as a whole,
 * going back to single draws only in the frames that do not pass.
 */
final class PixelInquiry {
  /** How many pixels of each side are fetched after draws before whole frames take over. */
  private static final long DRAW_BY_DRAW_PIXELS = 50_000_000;

  /** What a draw counts for at least, however small its framebuffer. */
  private static final long PIXELS_PER_DRAW = 20_000;

  private static final int MAX_BYTES_PER_PIXEL = 16;

  /** The rules that bind primitives of different draws, and the freedoms that could hide those. */
  private static final Set<String> RULES_ACROSS_DRAWS = Set.of("edge-ownership", "line-joint");

  private static final Set<String> FREEDOMS_ACROSS_DRAWS = Set.of("polygon-edge", "line-rules");

  private final Side a;
  private final Side b;
  private final Survey survey;
  private final Leads leads;
  private final boolean retries;
  private final Deque<Dispute.Readback> readbacks = new ArrayDeque<>();
  private final Set<Long> framesToRecheck = new HashSet<>();

  /** Those that differed at first, and not when the pixels were read after each draw. */
  private final Set<Long> healedFrames = new HashSet<>();

  private boolean hasPixelLead;

  private PixelInquiry(Side a, Side b, Survey survey, Leads leads, boolean retries) {
    this.retries = retries;
    this.a = a;
    this.b = b;
    this.survey = survey;
    this.leads = leads;
    for (Dispute dispute : survey.disputes().all()) {
      if (dispute instanceof Dispute.Readback readback) {
        readbacks.add(readback);
      }
    }
  }

  /**
   * @param leads what is known so far; nothing after its first fault is looked into
   * @param retries whether to spend {@link Retrials} on the cause of a fault
   */
  static void run(Side a, Side b, Survey survey, Leads leads, boolean retries) {
    new PixelInquiry(a, b, survey, leads, retries).run();
  }

  private void run() {
    long horizon = Math.min(survey.disputes().horizon(), leads.firstFault());
    List<DifferingFrame> frames =
        survey.differingFrames().stream().filter(f -> f.callsOnA().getFirst() <= horizon).toList();
    if (!frames.isEmpty() && (a.isRecorded() || b.isRecorded())) {
      judgeCheckpoints(frames, horizon);
    } else if (!frames.isEmpty()) {
      judgeLive(frames, horizon);
      judgeHealed(frames, horizon);
    }
    settleReadbacks(Long.MAX_VALUE, null);
    List<DifferingFrame> shown =
        frames.stream().filter(frame -> survey.frames().differs((int) frame.frame())).toList();
    if (!hasPixelLead && !shown.isEmpty() && shown.get(0).callsOnA().getLast() <= horizon) {
      leads.add(unaccounted(shown.get(0)));
    }
  }

  private Lead unaccounted(DifferingFrame frame) {
    long call = frame.callsOnA().getLast();
    if (survey.colorDiffers() || healedFrames.contains(frame.frame())) {
      String text = "the frame's pixels differ, but no draw made them differ when it was replayed";
      return Lead.of(Verdict.DIFFERENT, "pixels", call, text);
    }
    String text = "depth or stencil differs where nothing was drawn, so its contents are undefined";
    return Lead.of(Verdict.TOLERATED, "undefined-contents", call, text);
  }

  private void judgeLive(List<DifferingFrame> frames, long horizon) {
    long unfinished = judgeDraws(frames, horizon, DRAW_BY_DRAW_PIXELS);
    if (unfinished < 0) {
      return;
    }
    Set<Long> failed =
        judgeFrames(
            frames.stream()
                .filter(
                    f ->
                        f.frame() >= unfinished
                            ? !f.isOffscreen()
                            : framesToRecheck.contains(f.frame()))
                .toList(),
            horizon,
            unfinished);
    readbacks.forEach(readback -> failed.add(readback.frame()));
    judgeDraws(
        frames.stream()
            .filter(f -> f.frame() >= unfinished && (f.isOffscreen() || failed.contains(f.frame())))
            .toList(),
        horizon,
        Long.MAX_VALUE);
  }

  /** Reading pixels makes a driver finish and round them, which may hide what it does otherwise. */
  private void judgeHealed(List<DifferingFrame> frames, long horizon) {
    List<DifferingFrame> healed =
        frames.stream()
            .filter(
                f ->
                    !f.isOffscreen()
                        && healedFrames.contains(f.frame())
                        && f.callsOnA().getLast() <= leads.firstFault())
            .toList();
    Set<Long> failed = judgeFrames(healed, horizon, 0);
    healed.stream()
        .filter(f -> failed.contains(f.frame()))
        .findFirst()
        .ifPresent(
            f -> {
              hasPixelLead = true;
              leads.add(unaccounted(f));
            });
  }

  private static Plan.Builder plan(List<DifferingFrame> frames, long horizon) {
    long last = frames.get(frames.size() - 1).callsOnA().getLast();
    // One call more, so that the swap after the last call is played too.
    return Plan.newBuilder().setUntilCall(Math.min(horizon, last + 1));
  }

  private static Plan.Builder watchFrames(List<DifferingFrame> frames, long horizon) {
    Plan.Builder plan = plan(frames, horizon);
    for (Span span :
        Plans.merged(frames.stream().map(f -> Plans.span(f.frame(), f.frame())).toList())) {
      plan.addWatches(Plans.watch(Plans.PIXELS).setFrames(span));
    }
    return plan;
  }

  /** Returns the first frame that it did not finish, or -1 if it stopped at a fault. */
  private long judgeDraws(List<DifferingFrame> frames, long horizon, long pixelBudget) {
    if (frames.isEmpty()) {
      return -1;
    }
    Plan.Builder plan = watchFrames(frames, horizon);
    for (Span calls : Plans.merged(frames.stream().map(DifferingFrame::callsOnA).toList())) {
      plan.addWatches(Plans.watch(Plans.PIXELS).setDraws(calls));
      plan.addWatches(Plans.watch(Plans.PIXELS).setBeforeDraws(calls));
    }
    try (Hearing hearing = new Hearing(a, b, plan.build())) {
      View previous = null;
      View surface = null;
      long pixels = 0;
      int draws = 0;
      for (View view = hearing.next(); view != null; view = hearing.next()) {
        settleReadbacks(view.calls(), previous);
        if (view.calls() - 1 > leads.firstFault()) {
          return -1;
        }
        if (view.moment() == Sight.Moment.DRAW) {
          boolean isKnown = previous != null && previous.showsSameBufferAs(view);
          draws += view.follows("clear") ? 0 : 1;
          accept(view, judge(hearing, isKnown ? previous : null, view), draws > 1);
        } else if (view.moment() == Sight.Moment.FRAME) {
          checkNothingElseChanged(hearing, surface, view);
          if (survey.frames().differs((int) view.frame()) && view.agrees()) {
            healedFrames.add(view.frame());
          }
          draws = 0;
        }
        pixels += Math.max(PIXELS_PER_DRAW, (long) view.a().width() * view.a().height());
        if (pixels > pixelBudget && leads.firstFault() == Long.MAX_VALUE) {
          return view.moment() == Sight.Moment.FRAME ? view.frame() + 1 : view.frame();
        }
        previous = view;
        surface = view.a().framebuffer() == 0 ? view : surface;
      }
      settleReadbacks(frames.get(frames.size() - 1).callsOnA().getLast() + 1, previous);
    }
    return leads.firstFault() < Long.MAX_VALUE ? -1 : Long.MAX_VALUE;
  }

  private List<Lead> judge(Hearing hearing, @Nullable View before, View after) {
    return hearing.judge(before, after).stream()
        .map(lead -> retries && !leads.hasEarlier(lead) ? hearing.retried(lead) : lead)
        .toList();
  }

  /** Some commands reach the surface while another framebuffer is bound. */
  private void checkNothingElseChanged(Hearing hearing, @Nullable View surface, View frame) {
    if (surface != null && surface.showsSameBufferAs(frame) && surface.frame() == frame.frame()) {
      accept(frame, hearing.judge(surface, frame), false);
    }
  }

  private void accept(View view, List<Lead> found, boolean followsOtherDraws) {
    for (Lead lead : found) {
      hasPixelLead = true;
      leads.add(lead);
      survey.frames().judged(view.frame(), lead.verdict());
      if (followsOtherDraws && FREEDOMS_ACROSS_DRAWS.contains(lead.rule())) {
        framesToRecheck.add(view.frame());
      }
    }
  }

  /** Returns the frames from {@code unfinished} on that do not pass as a whole. */
  private Set<Long> judgeFrames(List<DifferingFrame> frames, long horizon, long unfinished) {
    Set<Long> failed = new HashSet<>();
    if (frames.isEmpty()) {
      return failed;
    }

    try (Hearing hearing = new Hearing(a, b, watchFrames(frames, horizon).build())) {
      for (View view = hearing.next(); view != null; view = hearing.next()) {
        List<Lead> found = hearing.judge(null, view);
        if (view.frame() < unfinished) {
          accept(
              view,
              found.stream().filter(l -> RULES_ACROSS_DRAWS.contains(l.rule())).toList(),
              false);
        } else if (found.stream().anyMatch(lead -> lead.verdict().isFault())) {
          failed.add(view.frame());
        } else {
          accept(view, found, false);
        }
      }
    }
    return failed;
  }

  private void judgeCheckpoints(List<DifferingFrame> frames, long horizon) {
    Plan plan =
        plan(frames, horizon).addWatches(Plans.watch(Plans.PIXELS).setCheckpoints(true)).build();
    try (Hearing hearing = new Hearing(a, b, plan)) {
      View previous = null;
      for (View view = hearing.next(); view != null; view = hearing.next()) {
        boolean isKnown =
            previous != null
                && previous.frame() == view.frame()
                && previous.showsSameBufferAs(view);
        List<Lead> found = judge(hearing, isKnown ? previous : null, view);
        accept(
            view,
            view.frame() == 0 ? found.stream().map(PixelInquiry::inFirstFrame).toList() : found,
            false);
        settleReadbacks(view.calls(), view);
        if (leads.firstFault() < view.calls()) {
          return;
        }
        previous = view;
      }
    }
  }

  private static Lead inFirstFrame(Lead lead) {
    return lead.rule().equals(StepJudge.UNDRAWN)
        ? lead.judged(
            Verdict.APP_ERROR, lead.text() + ", and a new surface's contents are undefined")
        : lead;
  }

  /**
   * Judges the readbacks before this call. One is no finding of its own if it differs in no more
   * pixels than the framebuffer that it read.
   */
  private void settleReadbacks(long beforeCall, @Nullable View read) {
    while (!readbacks.isEmpty() && readbacks.element().place().call() < beforeCall) {
      Dispute.Readback readback = readbacks.remove();

      long differing =
          read != null && readback.isOfFramebuffer() && read.a().hasShapeOf(read.b())
              ? read.a().differingPixels(read.b()).cardinality()
              : 0;
      if (!hasPixelLead || readback.differingBytes() > differing * MAX_BYTES_PER_PIXEL) {
        leads.add(readback.lead());
      }
    }
  }
}
