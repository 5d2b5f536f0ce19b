package dev.gltape.internal.diff;

import dev.gltape.internal.diff.Disputes.StateSplit;
import dev.gltape.internal.diff.Lead.Culprit;
import dev.gltape.internal.diff.Lead.Place;
import dev.gltape.internal.diff.history.StateHistory;
import dev.gltape.internal.diff.history.StateHistory.Question;
import dev.gltape.internal.diff.judge.Ruling.Blame;
import dev.gltape.internal.table.StateVariable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the traces again to name the calls behind leads and behind differences in state. */
final class Attribution {
  private final List<Lead> leads;
  private final List<StateSplit> splits;
  private final Map<Party, Map<Question, Long>> setters = new EnumMap<>(Party.class);
  private final Map<Place, CallRef> calls = new HashMap<>();
  private final boolean isOneTrace;

  Attribution(Side a, Side b, Disputes disputes, List<Lead> ranked) {
    this.leads = atDraws(a, ranked);
    this.splits = disputes.state();
    this.isOneTrace = a.trace().equals(b.trace());
    List<Place> wanted = new ArrayList<>();
    for (Party party : Party.values()) {
      List<Question> questions = new ArrayList<>();
      splits.forEach(split -> questions.add(question(split, party)));
      if (party == Party.A) {
        leads.stream().map(Attribution::question).filter(Objects::nonNull).forEach(questions::add);
      }
      Map<Question, Long> answers =
          StateHistory.answer(party.of(a, b).trace(), disputes.refusedCalls(party), questions);
      setters.put(party, answers);
      answers.values().forEach(call -> wanted.add(place(party, call)));
    }
    for (Lead lead : leads) {
      wanted.add(lead.first());
      Stream.ofNullable(lead.culprit()).forEach(culprit -> wanted.add(culprit.place()));
    }
    wanted.sort(Comparator.comparingLong(Place::call));
    try (CallCursor inA = new CallCursor(a.trace());
        CallCursor inB = new CallCursor(b.trace())) {
      for (Place place : wanted) {
        calls.computeIfAbsent(place, p -> p.trace().of(inA, inB).describe(p.trace(), p.call()));
      }
    }
  }

  /** What was seen only at a frame's end is put at the frame's last draw. */
  private static List<Lead> atDraws(Side a, List<Lead> leads) {
    Map<Lead, Lead> moved = new HashMap<>();
    try (CallCursor cursor = new CallCursor(a.trace())) {
      leads.stream()
          .filter(lead -> lead.spot() != null && !lead.spot().isAfterDraw())
          .sorted(Comparator.comparingLong(lead -> lead.first().call()))
          .forEach(lead -> moved.put(lead, lead.at(cursor.drawUpTo(lead.first().call()))));
    }
    return leads.stream().map(lead -> moved.getOrDefault(lead, lead)).toList();
  }

  private Place place(Party party, long call) {
    return new Place(isOneTrace ? Party.A : party, call);
  }

  private static @Nullable Question question(Lead lead) {
    Blame blame = lead.blame();
    return blame == null
        ? null
        : new Question(lead.first().call(), blame.variable(), blame.value());
  }

  private static Question question(StateSplit split, Party party) {
    StateVariable variable = Objects.requireNonNull(split.value().variable());
    return new Question(
        party.of(split.callsOnA(), split.callsOnB()) - 1, variable.pname(), Double.NaN);
  }

  private @Nullable CallRef setter(Party party, @Nullable Question question) {
    Long call = setters.getOrDefault(party, Map.of()).get(question);
    return call == null ? null : calls.get(place(party, call));
  }

  List<Finding> findings() {
    return leads.stream().map(this::finding).toList();
  }

  private Finding finding(Lead lead) {
    Culprit culprit = lead.culprit();
    Blame blame = lead.blame();
    CallRef cause = culprit != null ? calls.get(culprit.place()) : setter(Party.A, question(lead));
    String phrase = culprit != null ? culprit.phrase() : blame != null ? blame.phrase() : "";
    String reason =
        cause == null
            ? lead.text()
            : "%s. %s %d %s %s"
                .formatted(
                    lead.text(),
                    cause.trace().of("Call", "B's call"),
                    cause.call(),
                    cause.text(),
                    phrase);
    // Two sides can differ before there has been any call.
    CallRef first = calls.getOrDefault(lead.first(), new CallRef(Party.A, 0, 0, "(none)", ""));
    return new Finding(lead.verdict(), lead.rule(), first, cause, reason, lead.spot());
  }

  List<StateDifference> state() {
    return splits.stream()
        .map(
            split ->
                new StateDifference(
                    Objects.requireNonNull(split.value().variable()).name(),
                    split.frame(),
                    split.value().textOnA(),
                    split.value().textOnB(),
                    setter(Party.A, question(split, Party.A)),
                    setter(Party.B, question(split, Party.B)),
                    split.value().isWithinPrecision()))
        .toList();
  }
}
