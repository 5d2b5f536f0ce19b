package dev.gltape.internal.diff;

import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.schema.Sight;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs two replays side by side, and pairs the observations that answer to each other. */
final class Pairing implements AutoCloseable {
  private static final int MAX_BATCH = 16;
  private static final long END_OF_FRAME = Long.MAX_VALUE;
  private static final Comparator<Key> ORDER =
      Comparator.comparingLong(Key::frame).thenComparingLong(Key::position);

  private final Feed a;
  private final Feed b;
  private final Alignment alignment;
  private final Deque<Pair> ready = new ArrayDeque<>();

  /** At least one is there. */
  record Pair(@Nullable Observation a, @Nullable Observation b) {
    /** A's if it has one. */
    Observation any() {
      return a != null ? a : Objects.requireNonNull(b);
    }

    /** The call just before the observation. */
    Lead.Place place() {
      return new Lead.Place(a != null ? Party.A : Party.B, any().getCalls() - 1);
    }
  }

  private record Key(long frame, long position) {}

  Pairing(Side sideA, Plan planA, Side sideB, Plan planB, Alignment alignment) {
    this.alignment = alignment;
    a = new Feed(Party.A, sideA, planA);
    try {
      b = new Feed(Party.B, sideB, planB);
    } catch (RuntimeException e) {
      a.close();
      throw e;
    }
  }

  Feed feed(Party party) {
    return party.of(a, b);
  }

  /** Null at the end. */
  @Nullable Pair next() {
    if (ready.isEmpty() && !(a.isFinished() && b.isFinished())) {
      Key keyA = key(Party.A);
      Key keyB = key(Party.B);
      Key first = ORDER.compare(keyA, keyB) <= 0 ? keyA : keyB;
      pair(batch(Party.A, first), batch(Party.B, first));
    }
    return ready.poll();
  }

  private List<Observation> batch(Party party, Key key) {
    List<Observation> batch = new ArrayList<>();
    while (batch.size() < MAX_BATCH && key(party).equals(key)) {
      batch.add(feed(party).take());
    }
    return batch;
  }

  private void pair(List<Observation> fromA, List<Observation> fromB) {
    for (Observation mine : fromA) {
      Observation theirs = fromB.stream().filter(o -> answer(mine, o)).findFirst().orElse(null);
      fromB.remove(theirs);
      ready.add(new Pair(mine, theirs));
    }
    fromB.forEach(theirs -> ready.add(new Pair(null, theirs)));
  }

  private static boolean answer(Observation one, Observation other) {
    return one.getKindCase() == other.getKindCase()
        && (one.getSight().getMoment() == other.getSight().getMoment()
            || (showsFrame(one) && showsFrame(other)));
  }

  static boolean showsFrame(Observation observation) {
    Sight.Moment moment = observation.getSight().getMoment();
    return observation.hasSight()
        && (moment == Sight.Moment.FRAME || moment == Sight.Moment.CHECKPOINT);
  }

  private Key key(Party party) {
    Observation next = feed(party).peek();
    if (next.hasFinished()) {
      return new Key(Long.MAX_VALUE, END_OF_FRAME);
    }
    if (next.hasSight() && next.getSight().getMoment() == Sight.Moment.END) {
      return new Key(Long.MAX_VALUE, 0);
    }
    boolean endsFrame = showsFrame(next) && !alignment.isIdentity();
    return new Key(
        next.getFrame(), endsFrame ? END_OF_FRAME : alignment.position(party, next.getCalls() - 1));
  }

  @Override
  public void close() {
    try (b) {
      a.close();
    }
  }
}
