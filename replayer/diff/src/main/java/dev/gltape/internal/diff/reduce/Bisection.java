package dev.gltape.internal.diff.reduce;

import java.util.ArrayList;
import java.util.List;

/** Delta debugging: drops runs of units, halving their length, for as long as a test passes. */
final class Bisection {
  private Bisection() {}

  interface Test<T> {
    boolean passes(List<T> kept);

    /** So many runs of one length are about to be tried. */
    default void beginSweep(int length, int runs) {}

    /** Whether to settle for what has been found. */
    default boolean isExhausted() {
      return false;
    }
  }

  /**
   * The test is taken to pass for all the units. Later runs go first, since what comes late depends
   * on what comes early and not the other way round.
   */
  static <T> List<T> minimize(List<T> units, Test<T> test) {
    List<T> kept = units;
    int length = units.size();
    while (length > 0 && !test.isExhausted()) {
      test.beginSweep(length, (kept.size() + length - 1) / length);
      for (int end = kept.size(); end > 0 && !test.isExhausted(); end -= length) {
        List<T> rest = new ArrayList<>(kept.subList(0, Math.max(0, end - length)));
        rest.addAll(kept.subList(end, kept.size()));
        kept = test.passes(rest) ? rest : kept;
      }
      length = length == 1 ? 0 : Math.min((length + 1) / 2, (kept.size() + 1) / 2);
    }
    return kept;
  }
}
