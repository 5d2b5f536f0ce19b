package dev.gltape.internal.diff;

import com.github.difflib.algorithm.Change;
import com.github.difflib.algorithm.myers.MyersDiffWithLinearSpace;
import dev.gltape.internal.diff.CallKeys.CallKey;
import dev.gltape.internal.diff.Lead.Place;
import dev.gltape.internal.trace.TraceSource;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Which calls of two traces answer to each other. Frames are aligned one to one. */
final class Alignment {
  static final Alignment IDENTITY = new Alignment(false);

  /** For traces of which only the frames need to be paired. */
  static final Alignment BY_FRAME = new Alignment(true);

  /** Calls are aligned this many at a time, which bounds time and memory. */
  private static final int WINDOW = 4096;

  private static final int MAX_LISTED = 200;

  private final BitSet[] edited = {new BitSet(), new BitSet()};
  private final BitSet[] unmatched = {new BitSet(), new BitSet()};
  private final Ranks[] ranks = {new Ranks(unmatched[0]), new Ranks(unmatched[1])};
  private final List<long[]> listed = new ArrayList<>();
  private final List<CallEdit> edits = new ArrayList<>();
  private long editCount;
  private boolean differsInFrames;

  private Alignment(boolean differsInFrames) {
    this.differsInFrames = differsInFrames;
  }

  static Alignment of(TraceSource a, TraceSource b) {
    Alignment alignment = new Alignment(false);
    try (CallKeys inA = new CallKeys(a);
        CallKeys inB = new CallKeys(b)) {
      while (inA.hasFrame() || inB.hasFrame()) {
        alignment.differsInFrames |= inA.hasFrame() != inB.hasFrame();
        alignment.alignFrame(inA, inB);
        inA.nextFrame();
        inB.nextFrame();
      }
    }
    try (CallCursor inA = new CallCursor(a);
        CallCursor inB = new CallCursor(b)) {
      for (long[] calls : alignment.listed) {
        alignment.edits.add(
            new CallEdit(
                calls[0] < 0 ? null : inA.describe(Party.A, calls[0]),
                calls[1] < 0 ? null : inB.describe(Party.B, calls[1])));
      }
    }
    return alignment;
  }

  private void alignFrame(CallKeys inA, CallKeys inB) {
    List<CallKey> a = new ArrayList<>();
    List<CallKey> b = new ArrayList<>();
    boolean isLast = false;
    while (!isLast) {
      isLast = inA.fill(a, WINDOW);
      isLast &= inB.fill(b, WINDOW);
      List<Change> changes = changes(a, b, (x, y) -> x.content() == y.content());
      int doneInA = a.size();
      int doneInB = b.size();
      Change tail = changes.isEmpty() ? null : changes.get(changes.size() - 1);
      // A change at a window's end may be only where the window was cut.
      if (!isLast
          && tail != null
          && tail.startOriginal > 0
          && (tail.endOriginal == a.size() || tail.endRevised == b.size())) {
        doneInA = tail.startOriginal;
        doneInB = tail.startRevised;
        changes = changes.subList(0, changes.size() - 1);
      }
      for (Change change : changes) {
        pairByCommand(
            a.subList(change.startOriginal, change.endOriginal),
            b.subList(change.startRevised, change.endRevised));
      }
      a.subList(0, doneInA).clear();
      b.subList(0, doneInB).clear();
    }
  }

  /** In order, with a deletion and the insertion beside it joined into one change. */
  private static List<Change> changes(
      List<CallKey> a, List<CallKey> b, BiPredicate<CallKey, CallKey> same) {
    List<Change> joined = new ArrayList<>();
    for (Change change : new MyersDiffWithLinearSpace<>(same).computeDiff(a, b, null)) {
      Change last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
      if (last != null
          && last.endOriginal == change.startOriginal
          && last.endRevised == change.startRevised) {
        joined.set(
            joined.size() - 1,
            last.withEndOriginal(change.endOriginal).withEndRevised(change.endRevised));
      } else {
        joined.add(change);
      }
    }
    return joined;
  }

  /** Among calls that differ, those of one command are taken as the same call, changed. */
  private void pairByCommand(List<CallKey> a, List<CallKey> b) {
    int inA = 0;
    int inB = 0;
    for (Change change : changes(a, b, (x, y) -> x.command().equals(y.command()))) {
      while (inA < change.startOriginal) {
        add(a.get(inA++), b.get(inB++));
      }
      while (inA < change.endOriginal) {
        add(a.get(inA++), null);
      }
      while (inB < change.endRevised) {
        add(null, b.get(inB++));
      }
    }
    while (inA < a.size()) {
      add(a.get(inA++), b.get(inB++));
    }
  }

  private void add(@Nullable CallKey a, @Nullable CallKey b) {
    long[] calls = {a == null ? -1 : a.number(), b == null ? -1 : b.number()};
    for (int side = 0; side < calls.length; side++) {
      if (calls[side] >= 0) {
        edited[side].set(Math.toIntExact(calls[side]));
        unmatched[side].set((int) calls[side], calls[1 - side] < 0);
      }
    }
    if (editCount++ < MAX_LISTED) {
      listed.add(calls);
    }
  }

  boolean isIdentity() {
    return editCount == 0 && !differsInFrames;
  }

  boolean isEdited(Party party, long call) {
    return call >= 0 && edited[party.index()].get((int) call);
  }

  /** A scale common to both traces, on which only calls that answer to each other coincide. */
  long position(Party party, long call) {
    if (editCount == 0 || call < 0) {
      return 4 * call;
    }
    long matchedBefore = call - ranks[party.index()].below((int) call);
    return 4 * matchedBefore - (unmatched[party.index()].get((int) call) ? 2 - party.index() : 0);
  }

  /** The order of calls that may be in either trace. */
  Comparator<Place> order() {
    return Comparator.comparingLong((Place place) -> position(place.trace(), place.call()))
        .thenComparingLong(place -> inTraceA(place).call());
  }

  /** The same call in A's numbers, if A's trace has it. */
  Place inTraceA(Place place) {
    long position = position(place.trace(), place.call());
    if (place.trace() == Party.A || position % 4 != 0) {
      return place;
    }
    long call = position / 4;
    while (!isIdentity() && position(Party.A, call) < position) {
      call++;
    }
    return new Place(Party.A, call);
  }

  List<CallEdit> edits() {
    return edits;
  }

  long editCount() {
    return editCount;
  }

  /** Counts the set bits below an index, quickly while the indexes rise. */
  private static final class Ranks {
    private final BitSet bits;
    private int index;
    private int count;

    Ranks(BitSet bits) {
      this.bits = bits;
    }

    int below(int end) {
      count +=
          end >= index ? bits.get(index, end).cardinality() : -bits.get(end, index).cardinality();
      index = end;
      return count;
    }
  }
}
