package dev.gltape.internal.diff;

import dev.gltape.internal.diff.Finding.Spot;
import dev.gltape.internal.diff.Pairing.Pair;
import dev.gltape.internal.diff.history.SurfaceReads;
import dev.gltape.internal.diff.judge.Buffers;
import dev.gltape.internal.diff.judge.Ruling;
import dev.gltape.internal.diff.judge.StepJudge;
import dev.gltape.internal.diff.judge.Transcript;
import dev.gltape.internal.diff.judge.Witness;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.schema.Sight;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.trace.TraceSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One replay of both sides with their pixels, and of the reference, in step with each other. */
final class Hearing implements AutoCloseable {
  private final Pairing pairing;
  private final TraceSource trace;
  private final boolean needsSurfaces;
  private final Reference reference;

  /** Lags behind, and plays a step again when the judge needs a closer look at some pixels. */
  private final Reference secondReference;

  private final SeenFramebuffers seen = new SeenFramebuffers();
  private @Nullable View latest;
  private @Nullable Fault fault;

  /** The fault that was found last, and how. */
  private record Fault(Lead lead, Step step, StepJudge judge) {}

  /** What both sides showed at one moment. */
  record View(Observation observation, Buffers a, Buffers b) {
    Sight.Moment moment() {
      return observation.getSight().getMoment();
    }

    long frame() {
      return observation.getFrame();
    }

    long calls() {
      return observation.getCalls();
    }

    /** Whether the call before it is a draw of this kind, as the API table says. */
    boolean follows(String kind) {
      Command command = ApiTable.find(observation.getFunction());
      return command != null && kind.equals(command.attributes().get("draw"));
    }

    boolean showsSameBufferAs(View other) {
      return a.framebuffer() == other.a.framebuffer()
          && a.hasShapeOf(other.a)
          && b.hasShapeOf(other.b);
    }

    boolean agrees() {
      return a.hasShapeOf(b) && a.differingPixels(b).isEmpty();
    }

    boolean showsSamePixelsAs(View other) {
      return a.differingPixels(other.a).isEmpty() && b.differingPixels(other.b).isEmpty();
    }
  }

  Hearing(Side a, Side b, Plan plan) {
    trace = a.trace();
    needsSurfaces = SurfaceReads.mayOccur(trace, plan.getUntilCall());
    reference = new Reference(trace, needsSurfaces, Set.of(), this::sources);
    secondReference = new Reference(trace, needsSurfaces, Set.of(), this::sources);
    pairing = new Pairing(a, plan, b, plan, Alignment.IDENTITY);
  }

  /** The next moment that both sides showed; null at the end. */
  @Nullable View next() {
    if (latest != null) {
      seen.add(latest);
    }
    for (Pair pair = pairing.next(); pair != null; pair = pairing.next()) {
      Observation a = pair.a();
      Observation b = pair.b();
      if (a != null && b != null && a.hasSight()) {
        latest =
            new View(
                a,
                new Buffers(a.getSight().getSnapshot()),
                new Buffers(b.getSight().getSnapshot()));
        return latest;
      }
    }
    return null;
  }

  /**
   * Judges what led from one view to another.
   *
   * @param before null to judge the whole frame up to {@code after}
   */
  List<Lead> judge(@Nullable View before, View after) {
    long last = after.calls() - 1;
    if (after.a().names().isEmpty() || after.b().names().isEmpty()) {
      return List.of();
    }
    if (!after.a().hasShapeOf(after.b())) {
      String text =
          "the framebuffers differ in size or format (%dx%d on A, %dx%d on B)"
              .formatted(
                  after.a().width(), after.a().height(), after.b().width(), after.b().height());
      return List.of(Lead.of(Verdict.DIFFERENT, "framebuffer-format", last, text));
    }
    boolean isDraw = after.moment() == Sight.Moment.DRAW;
    List<StepJudge> judges =
        StepJudge.of(
            witness(Party.A, before, after),
            witness(Party.B, before, after),
            !isDraw || after.follows("list") || after.follows("pixels"),
            () -> currentCall(reference, after));
    Step step = new Step(after.frame(), before == null ? 0 : before.calls(), after.calls());
    List<Transcript> listeners =
        judges.stream().filter(StepJudge::needsReference).map(StepJudge::transcript).toList();
    reference.play(step, listeners);
    if (reference.failure() == null) {
      secondReference.play(
          step,
          judges.stream()
              .flatMap(
                  judge -> judge.closerLook(() -> currentCall(secondReference, after)).stream())
              .toList());
    }
    return judges.stream().flatMap(judge -> leads(judge, step, after).stream()).toList();
  }

  private static long currentCall(Reference playing, View after) {
    long last = after.calls() - 1;
    boolean isDraw = after.moment() == Sight.Moment.DRAW;
    return isDraw || playing.currentCall() < 0 ? last : Math.min(last, playing.currentCall());
  }

  private List<Lead> leads(StepJudge judge, Step step, View after) {
    String failure = judge.needsReference() ? reference.failure() : null;
    List<Ruling> rulings =
        failure == null
            ? judge.rulings()
            : List.of(
                judge.unheard(
                    "the reference cannot judge the draw (spec stops at " + failure + ")"));
    boolean isMixed =
        after.moment() != Sight.Moment.DRAW
            && (reference.hasSeveralSurfaces() || after.a().framebuffer() != 0);
    List<Lead> leads = new ArrayList<>();
    for (Ruling ruling : rulings) {
      long call =
          judge.needsReference() && failure == null
              ? reference.endOfDraw(ruling.call())
              : after.calls() - 1;
      String doubt = isMixed ? "the frame's draws may have gone to several targets" : null;
      Lead lead = lead(ruling.inDoubt(doubt), call, after, judge.attachment());
      fault = lead.verdict().isFault() ? new Fault(lead, step, judge) : fault;
      leads.add(lead);
    }
    return leads;
  }

  /** If it is the fault that was just found, looks for its cause by replaying the step again. */
  Lead retried(Lead lead) {
    return fault != null && fault.lead().equals(lead)
        ? Retrials.blame(lead, trace, needsSurfaces, fault.step(), fault.judge())
        : lead;
  }

  private List<Witness> sources(int framebuffer) {
    SeenFramebuffers.Seen views = seen.get(framebuffer);
    return views == null
            || views.last().a().names().isEmpty()
            || !views.last().a().hasShapeOf(views.last().b())
        ? List.of()
        : Stream.of(Party.values())
            .map(party -> witness(party, views.first(), views.last()))
            .toList();
  }

  private Witness witness(Party party, @Nullable View before, View after) {
    return new Witness(
        party.name(),
        pairing.feed(party).limits(),
        before == null ? null : party.of(before.a(), before.b()),
        party.of(after.a(), after.b()));
  }

  private static Lead lead(Ruling ruling, long call, View view, int attachment) {
    Verdict verdict =
        switch (ruling.outcome()) {
          case ALLOWED -> Verdict.TOLERATED;
          case BEYOND_LIMIT -> Verdict.DEVICE_LIMIT;
          case UNDEFINED -> Verdict.APP_ERROR;
          case BROKEN -> Verdict.VIOLATION;
          case UNEXPLAINED -> Verdict.DIFFERENT;
        };
    int width = view.a().width();
    int framebuffer = view.a().framebuffer();
    String buffer = attachment == 0 ? "" : "colour attachment " + attachment + " of ";
    String where =
        framebuffer == 0
            ? ""
            : "in " + buffer + "framebuffer " + Integer.toUnsignedString(framebuffer) + ", ";
    boolean isDraw = view.moment() == Sight.Moment.DRAW;
    return Lead.of(verdict, ruling.rule(), call, where + ruling.text())
        .blaming(ruling.blame())
        .showing(new Spot(ruling.pixel() % width, ruling.pixel() / width, isDraw))
        .following(ruling.sampled());
  }

  @Override
  public void close() {
    try (reference;
        secondReference) {
      pairing.close();
    }
  }
}
