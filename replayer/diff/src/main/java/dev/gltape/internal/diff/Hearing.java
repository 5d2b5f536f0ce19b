package dev.gltape.internal.diff;

import dev.gltape.internal.diff.Finding.Spot;
import dev.gltape.internal.diff.Pairing.Pair;
import dev.gltape.internal.diff.judge.Buffers;
import dev.gltape.internal.diff.judge.Ruling;
import dev.gltape.internal.diff.judge.StepJudge;
import dev.gltape.internal.diff.judge.Witness;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.schema.Sight;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One replay of both sides with their pixels, and of the reference, in step with each other. */
final class Hearing implements AutoCloseable {
  private final Pairing pairing;
  private final Reference reference;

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
  }

  Hearing(Side a, Side b, Plan plan) {
    pairing = new Pairing(a, plan, b, plan, Alignment.IDENTITY);
    reference = new Reference(a.trace());
  }

  /** The next moment that both sides showed; null at the end. */
  @Nullable View next() {
    for (Pair pair = pairing.next(); pair != null; pair = pairing.next()) {
      Observation a = pair.a();
      Observation b = pair.b();
      if (a != null && b != null && a.hasSight()) {
        return new View(
            a, new Buffers(a.getSight().getSnapshot()), new Buffers(b.getSight().getSnapshot()));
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
    StepJudge judge =
        new StepJudge(
            witness(Party.A, before, after),
            witness(Party.B, before, after),
            !isDraw || after.follows("list"),
            () ->
                isDraw || reference.currentCall() < 0
                    ? last
                    : Math.min(last, reference.currentCall()));
    if (judge.needsReference()) {
      reference.skipTo(after.frame(), before == null ? 0 : before.calls());
      reference.playTo(after.calls(), judge);
    }
    String failure = reference.failure();
    List<Ruling> rulings =
        judge.needsReference() && failure != null
            ? List.of(
                judge.unheard(
                    "the reference cannot judge the draw (spec stops at " + failure + ")"))
            : judge.rulings();
    List<Lead> leads = new ArrayList<>();
    for (Ruling ruling : rulings) {
      boolean isMixed = !isDraw && (reference.hasSeveralSurfaces() || after.a().framebuffer() != 0);
      Ruling meant =
          isMixed ? ruling.inDoubt("the frame's draws may have gone to several targets") : ruling;
      leads.add(
          lead(
              meant,
              (judge.needsReference() && failure == null)
                  ? reference.endOfDraw(meant.call())
                  : last,
              after,
              isDraw));
    }
    return leads;
  }

  private Witness witness(Party party, @Nullable View before, View after) {
    return new Witness(
        party.name(),
        pairing.feed(party).limits(),
        before == null ? null : party.of(before.a(), before.b()),
        party.of(after.a(), after.b()));
  }

  private static Lead lead(Ruling ruling, long call, View view, boolean isDraw) {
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
    String where =
        framebuffer == 0 ? "" : "in framebuffer " + Integer.toUnsignedString(framebuffer) + ", ";
    return Lead.of(verdict, ruling.rule(), call, where + ruling.text())
        .blaming(ruling.blame())
        .showing(new Spot(ruling.pixel() % width, ruling.pixel() / width, isDraw))
        .following(ruling.sampled());
  }

  @Override
  public void close() {
    try (reference) {
      pairing.close();
    }
  }
}
