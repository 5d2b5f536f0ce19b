package dev.gltape.internal.diff;

import dev.gltape.internal.diff.Lead.Place;
import dev.gltape.internal.diff.Pairing.Pair;
import dev.gltape.internal.diff.Survey.DifferingFrame;
import dev.gltape.internal.diff.history.Effect;
import dev.gltape.internal.diff.history.StateHistory;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.schema.Image;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.schema.Sight;
import dev.gltape.internal.schema.Span;
import dev.gltape.internal.support.Plural;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.Parameter;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.TraceReader;
import dev.gltape.internal.trace.TraceSink;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Compares traces whose calls differ. The specification has nothing to say of that, so the work is
 * to find the first draw that comes out differently and the differing call behind it.
 */
final class TwoTraces {
  private final Side a;
  private final Side b;
  private final Alignment alignment;
  private final Survey survey;
  private final Leads leads;

  private TwoTraces(Side a, Side b, Alignment alignment) {
    this.a = a;
    this.b = b;
    this.alignment = alignment;
    this.leads = new Leads(alignment);
    this.survey = Survey.of(a, b, alignment);
  }

  /** Two targets never draw quite alike, so what the traces and the targets do is told apart. */
  static Comparison compare(Side a, Side b, Alignment alignment) {
    if (a.target().name().equals(b.target().name())) {
      return new TwoTraces(a, b, alignment).run();
    }
    Side live = b.isRecorded() ? a : b;
    Side first = new Side(a.trace(), live.target());
    Side second = new Side(b.trace(), live.target());
    Comparison traces = new TwoTraces(first, second, alignment).run();
    if (!traces.passes(false)) {
      return traces.noting(
          "Both traces were replayed on "
              + live.target().name()
              + ", so that only their own differences show.");
    }
    Comparison targets =
        b.isRecorded() ? Differ.compareTargets(second, b) : Differ.compareTargets(a, first);
    return targets
        .withEdits(traces)
        .noting(
            "The calls that differ change nothing on "
                + live.target().name()
                + ", so the targets were compared on one trace.");
  }

  private Comparison run() {
    for (Dispute dispute : survey.disputes().all()) {
      add(describe(dispute), dispute.place());
    }
    survey.differingFrames().stream()
        .filter(frame -> survey.frames().differs((int) frame.frame()))
        .findFirst()
        .ifPresent(this::locate);
    long onA = survey.frameCount(Party.A);
    long onB = survey.frameCount(Party.B);
    if (onA != onB) {
      String text = "A has %s and B has %d".formatted(Plural.count(onA, "frame"), onB);
      Place end = new Place(Party.A, survey.calls(Party.A) - 1);
      leads.add(Lead.of(Verdict.DIFFERENT, "frame-count", end, text));
    }
    return Differ.conclude(a, b, alignment, survey, leads);
  }

  private static Lead describe(Dispute dispute) {
    if (dispute instanceof Dispute.Value value) {
      return Lead.of(Verdict.DIFFERENT, value.rule(), value.place(), value.describe());
    }
    if (dispute instanceof Dispute.GlError error) {
      Lead lead = ErrorRules.describe(error);
      return lead.judged(Verdict.APP_ERROR, lead.text());
    }
    if (dispute instanceof Dispute.Build build) {
      return Arbiter.judge(build);
    }
    Lead lead = ((Dispute.Readback) dispute).lead();
    return Lead.of(
        Verdict.DIFFERENT, lead.rule(), lead.first(), "it reads back other values on B than on A");
  }

  private void add(Lead lead, Place upTo) {
    if (!leads.hasEarlier(lead)) {
      Place edit = lead.culprit() == null ? findEdit(upTo) : null;
      leads.add(edit == null ? lead : lead.causedBy(edit, describeEdit(edit)));
    }
  }

  private String describeEdit(Place edit) {
    for (CallEdit listed : alignment.edits()) {
      CallRef inA = listed.inA();
      CallRef inB = listed.inB();
      if (edit.trace() == Party.A && inA != null && inA.call() == edit.call() && inB != null) {
        return inA.text().equals(inB.text())
            ? "is given other data in B"
            : "is " + inB.text() + " in B";
      }
    }
    boolean isMatched = alignment.position(edit.trace(), edit.call()) % 4 == 0;
    return isMatched ? "differs in B" : "is only in " + edit.trace();
  }

  private void locate(DifferingFrame frame) {
    Place place = a.isRecorded() ? null : firstDifferingDraw(frame);
    String text = place == null ? "the frame's pixels differ" : "the pixels differ after this draw";
    Place first = place == null ? new Place(Party.A, frame.callsOnA().getLast()) : place;
    survey.frames().judged(frame.frame(), Verdict.DIFFERENT);
    add(Lead.of(Verdict.DIFFERENT, "pixels", first, text), first);
  }

  private @Nullable Place firstDifferingDraw(DifferingFrame frame) {
    Map<Party, List<Image>> shown = new EnumMap<>(Party.class);
    try (Pairing pairing =
        new Pairing(a, plan(frame.callsOnA()), b, plan(frame.callsOnB()), alignment)) {
      for (Pair pair = pairing.next(); pair != null; pair = pairing.next()) {
        for (Party party : Party.values()) {
          Observation seen = party == Party.A ? pair.a() : pair.b();
          if (seen != null && seen.hasSight()) {
            shown.put(party, seen.getSight().getSnapshot().getImagesList());
          }
        }
        if (pair.any().getSight().getMoment() == Sight.Moment.DRAW
            && !hashes(shown.get(Party.A)).equals(hashes(shown.get(Party.B)))) {
          return pair.place();
        }
      }
    }
    return null;
  }

  private static List<Long> hashes(@Nullable List<Image> images) {
    return Objects.requireNonNullElse(images, List.<Image>of()).stream()
        .map(Image::getHash)
        .toList();
  }

  private static Plan plan(Span calls) {
    return Plan.newBuilder()
        .setUntilCall(calls.getLast())
        .addWatches(Plans.watch(Plans.HASHES).setDraws(calls))
        .addWatches(Plans.watch(Plans.HASHES).setBeforeDraws(calls))
        .build();
  }

  /** The latest differing call up to here whose effect has not been replaced since. */
  private @Nullable Place findEdit(Place upTo) {
    long end = alignment.position(upTo.trace(), upTo.call());
    Place latest = null;
    long latestPosition = Long.MIN_VALUE;
    for (Party party : Party.values()) {
      for (long call :
          new LiveEdits(party, end, party == upTo.trace() ? upTo.call() : Long.MAX_VALUE).find()) {
        long position = alignment.position(party, call);
        if (position > latestPosition) {
          latest = alignment.inTraceA(new Place(party, call));
          latestPosition = position;
        }
      }
    }
    return latest;
  }

  private final class LiveEdits implements TraceSink {
    private final Party party;
    private final long end;
    private final long lastCall;
    private final StateHistory history;
    private long latestOther = -1;
    private boolean isPast;

    LiveEdits(Party party, long end, long lastCall) {
      this.lastCall = lastCall;
      this.party = party;
      this.end = end;
      this.history = new StateHistory(survey.disputes().refusedCalls(party));
    }

    List<Long> find() {
      try (TraceReader reader = party.of(a, b).trace().open()) {
        boolean more = true;
        while (more && !isPast) {
          more = reader.next(this);
        }
      }
      List<Long> calls = new ArrayList<>(history.callsInForce());
      calls.add(latestOther);
      calls.removeIf(call -> !alignment.isEdited(party, call));
      return calls;
    }

    @Override
    public void call(Call call) {
      // Calls that only one trace has share a position.
      isPast = call.number() > lastCall || alignment.position(party, call.number()) > end;
      if (isPast) {
        return;
      }
      history.call(call);
      Command command = call.command();
      if (alignment.isEdited(party, call.number()) && mayLast(command)) {
        latestOther = call.number();
      }
    }

    /** The history knows of the other settings whether they last; a query never does. */
    private static boolean mayLast(Command command) {
      Effect effect = Effect.of(command);
      boolean isFollowed = effect.setsState() || effect.setsParameter();
      return (!isFollowed || effect.setsMatrix() || command.attributes().has("in-begin"))
          && command.result().isVoid()
          && command.parameters().stream().noneMatch(Parameter::isOutput);
    }

    @Override
    public void event(Event event) {
      history.event(event);
    }
  }
}
