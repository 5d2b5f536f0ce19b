package dev.gltape.internal.diff.judge;

import dev.gltape.internal.diff.judge.Columns.Span;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rules 1 and 2 for the fragments that a stipple keeps: each end of a dash may be one fragment from
 * where diamond-exit puts it, if the whole segment keeps its number of fragments to within one. No
 * dash or gap may vanish.
 */
record Dashes(Stipple stipple, IntPredicate isDrawable, IntPredicate isSkippable) {
  /** A column may show the count before its own, its own, or the one after. */
  private static final int LAGS = 3;

  /**
   * How many fragments the columns of a run may hold; null if they cannot hold the dashes.
   *
   * @param idealStart the column in which diamond-exit has the run's first count
   */
  @Nullable Span fragments(Reading.Run run, int idealStart) {
    @Nullable Span[] byLag = {new Span(0, 0), new Span(0, 0), new Span(0, 0)};
    for (int column = run.start(); column < run.end(); column++) {
      int earliest = run.count() + column - idealStart - 1;
      @Nullable Span[] next = new Span[LAGS];
      for (int to = 0; to < LAGS; to++) {
        int drawn = stipple.keeps(earliest + to) ? 1 : 0;
        if (!(drawn == 1 ? isDrawable : isSkippable).test(column)) {
          continue;
        }
        for (int from = 0; from < LAGS; from++) {
          Span before = byLag[from];
          if (before != null && mayFollow(earliest - 1 + from, earliest + to)) {
            next[to] = hull(next[to], new Span(before.first() + drawn, before.last() + drawn));
          }
        }
      }
      if (hull(next[0], hull(next[1], next[2])) == null) {
        return null;
      }
      byLag = next;
    }
    return hull(byLag[0], hull(byLag[1], byLag[2]));
  }

  /** The count may stand still, or pass over values that are not a whole dash or gap. */
  private boolean mayFollow(int count, int next) {
    int changes = 0;
    for (int between = count; between < next; between++) {
      changes += stipple.keeps(between) == stipple.keeps(between + 1) ? 0 : 1;
    }
    return next >= count && changes <= 1;
  }

  private static @Nullable Span hull(@Nullable Span one, @Nullable Span other) {
    if (one == null || other == null) {
      return one == null ? other : one;
    }
    return new Span(Math.min(one.first(), other.first()), Math.max(one.last(), other.last()));
  }

  /** How many fragments the stipple keeps of a segment with so many, from this count on. */
  Span kept(int count, Span length) {
    return new Span(kept(count, length.first()), kept(count, length.last()));
  }

  private int kept(int count, int length) {
    return (int) IntStream.range(count, count + length).filter(stipple::keeps).count();
  }
}
