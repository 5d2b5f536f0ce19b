package dev.gltape.internal.diff;

import dev.gltape.internal.diff.Lead.Place;
import dev.gltape.internal.diff.Pairing.Pair;
import dev.gltape.internal.gl.GL;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.StateValue;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.ConstantTable;
import dev.gltape.internal.table.StateTable;
import dev.gltape.internal.table.StateVariable;
import dev.gltape.internal.trace.Call;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects the results, errors and state on which two sides disagree. */
final class Disputes {
  private static final int MAX_VALUES = 256;
  private static final int MAX_READBACKS = 100_000;
  private static final int MAX_REFUSED_CALLS = 100_000;

  private final boolean bothAreLive;
  private final Alignment alignment;
  private final CallCursor cursor;
  private final List<Dispute> all = new ArrayList<>();
  private final Set<String> seenValues = new HashSet<>();
  private final Map<String, StateSplit> state = new LinkedHashMap<>();
  private final Map<Party, Set<Long>> refused = new EnumMap<>(Party.class);
  private @Nullable Place unreadError;
  private @Nullable Dispute fatal;
  private @Nullable Place overflow;
  private boolean hasUnreadDeviceError;
  private int readbacks;
  private long results;

  /** A variable where it first differed, after so many calls on each side. */
  record StateSplit(Dispute.Value value, long frame, long callsOnA, long callsOnB) {}

  Disputes(Side a, Side b, Alignment alignment, CallCursor cursor) {
    this.bothAreLive = !a.isRecorded() && !b.isRecorded();
    this.alignment = alignment;
    this.cursor = cursor;
  }

  /** Takes a result, error or failed build, and tells whether it is a readback that differs. */
  boolean hear(Pair pair) {
    Observation a = pair.a();
    Observation b = pair.b();
    if (pair.any().hasGlError()) {
      hearError(pair);
    } else if (pair.any().hasBuildFailure() && (a == null || b == null)) {
      Party failing = a == null ? Party.B : Party.A;
      addFatal(new Dispute.Build(place(pair), failing, pair.any().getBuildFailure()));
    } else if (pair.any().getFunction().equals("glGetError")) {
      hearErrorQuery(pair);
    } else if (a != null && b != null && a.hasResult() && fatal == null) {
      results++;
      Dispute dispute = ResultComparison.compare(a, b, cursor);
      add(dispute);
      return dispute instanceof Dispute.Readback;
    }
    return false;
  }

  /** In A's numbers wherever A's trace has the call. */
  private Place place(Pair pair) {
    return alignment.inTraceA(pair.place());
  }

  private void hearError(Pair pair) {
    Observation a = pair.a();
    Observation b = pair.b();
    if (asksAboutTheDevice(pair)) {
      hasUnreadDeviceError = true;
      return;
    }
    noteRefused(Party.A, a != null || bothAreLive ? a : b);
    noteRefused(Party.B, b != null || bothAreLive ? b : a);
    int onA = a == null ? GL.GL_NO_ERROR : a.getGlError();
    int onB = b == null ? GL.GL_NO_ERROR : b.getGlError();
    if (bothAreLive && onA != onB) {
      addFatal(new Dispute.GlError(place(pair), place(pair), onA, onB));
    }
    unreadError = unreadError == null ? place(pair) : unreadError;
  }

  /** A program that asks for the 200th extension, or for a newer limit, was written for another. */
  private boolean asksAboutTheDevice(Pair pair) {
    Command command = ApiTable.find(pair.any().getFunction());
    if (command == null || !command.attributes().has("gets")) {
      return command != null && command.attributes().has("depends");
    }
    Call call = cursor.at(place(pair).call());
    if (call == null || ConstantTable.withValue(call.value(0)).isEmpty()) {
      return false;
    }
    StateVariable variable = StateTable.find(call.intValue(0));
    return variable == null || !variable.isProgramState();
  }

  private void noteRefused(Party party, @Nullable Observation error) {
    if (error != null && refusedCalls(party).size() < MAX_REFUSED_CALLS) {
      refusedCalls(party).add(error.getCalls() - 1);
    }
  }

  private void hearErrorQuery(Pair pair) {
    Observation a = pair.a();
    Observation b = pair.b();
    if (a != null && b != null && a.getResult().hasValue() && b.getResult().hasValue()) {
      results++;
      int onA = (int) a.getResult().getValue();
      int onB = (int) b.getResult().getValue();
      if (onA != onB && !hasUnreadDeviceError) {
        addFatal(new Dispute.GlError(pair.place(), unreadError, onA, onB));
      }
    }
    unreadError = null;
    hasUnreadDeviceError = false;
  }

  void compareState(Observation a, Observation b) {
    List<StateValue> mine = a.getSight().getSnapshot().getStateList();
    List<StateValue> theirs = b.getSight().getSnapshot().getStateList();
    if (mine.equals(theirs)) {
      return;
    }
    Map<String, List<Double>> onB = new HashMap<>();
    theirs.forEach(value -> onB.put(value.getName(), value.getValuesList()));
    Place place =
        Collections.max(
            List.of(new Place(Party.A, a.getCalls() - 1), new Place(Party.B, b.getCalls() - 1)),
            alignment.order());
    for (StateValue value : mine) {
      List<Double> other = onB.get(value.getName());
      StateVariable variable = StateTable.find(value.getName());
      if (other == null
          || variable == null
          || (variable.kind() != null && !alignment.isIdentity())) {
        continue;
      }
      Dispute.Value dispute = StateValues.compare(place, variable, value.getValuesList(), other);
      StateSplit known = state.get(value.getName());
      if (dispute != null
          && (known == null
              || (known.value().isWithinPrecision() && !dispute.isWithinPrecision()))) {
        state.put(
            value.getName(), new StateSplit(dispute, a.getFrame(), a.getCalls(), b.getCalls()));
        all.add(dispute);
      }
    }
  }

  private void add(@Nullable Dispute dispute) {
    boolean hasRoom = true;
    if (dispute instanceof Dispute.Value value) {
      String kind = value.isWithinPrecision() ? "imprecise" : value.describe();
      hasRoom = seenValues.size() < MAX_VALUES;
      if (seenValues.contains(kind)) {
        return;
      }
      if (hasRoom) {
        seenValues.add(kind);
      }
    } else if (dispute != null) {
      hasRoom = readbacks++ < MAX_READBACKS;
    }
    if (dispute != null && hasRoom) {
      all.add(dispute);
    } else if (dispute != null && overflow == null) {
      overflow = dispute.place();
    }
  }

  private void addFatal(Dispute dispute) {
    if (fatal == null) {
      fatal = dispute;
      all.add(dispute);
    }
  }

  List<Dispute> all() {
    return all;
  }

  List<StateSplit> state() {
    return List.copyOf(state.values());
  }

  /** The calls that raised an error, and so set no state. */
  Set<Long> refusedCalls(Party party) {
    return refused.computeIfAbsent(party, unused -> new HashSet<>());
  }

  /** The call after which the sides ran different programs, because one of them refused it. */
  long horizon() {
    return fatal == null ? Long.MAX_VALUE : fatal.place().call();
  }

  @Nullable Place fatalPlace() {
    return fatal == null ? null : fatal.place();
  }

  boolean hasBuildFailure() {
    return fatal instanceof Dispute.Build;
  }

  /** The first dispute that there was no room to keep. */
  @Nullable Place overflow() {
    return overflow;
  }

  long resultsCompared() {
    return results;
  }
}
