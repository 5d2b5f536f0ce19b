package dev.gltape.internal.diff.judge;

import dev.gltape.internal.diff.judge.Columns.Span;
import dev.gltape.internal.diff.judge.Evidence.Sign;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import java.util.function.Predicate;

/** What one side's pixels say about each column of a segment, and the runs that fit them. */
final class Reading {
  private final Columns columns;
  private final Span extent;
  private final BitSet drawable = new BitSet();
  private final BitSet skippable = new BitSet();
  private final List<Integer> heights = new ArrayList<>();
  private final Set<Integer> needed = new HashSet<>();

  /** Fragments in the columns from {@code start} up to {@code end}, stippled from {@code count}. */
  record Run(int start, int end, int count) {}

  interface Signs {
    Sign at(int column, int row);
  }

  /**
   * @param pixels the pixel at a column and row
   */
  Reading(Columns columns, Signs signs, IntBinaryOperator pixels) {
    this.columns = columns;
    this.extent = columns.allowedColumns();
    for (int column = extent.first(); column <= extent.last(); column++) {
      read(column, signs, pixels);
    }
  }

  /** Rule 3 and the wide-line rule: a column has no fragments, or one run as long as the width. */
  private void read(int column, Signs signs, IntBinaryOperator pixels) {
    Span band = columns.band(column);
    BitSet undrawable = new BitSet();
    BitSet unskippable = new BitSet();
    for (int row = band.first(); row <= band.last(); row++) {
      Sign sign = signs.at(column, row);
      undrawable.set(row - band.first(), !sign.mayBeDrawn());
      if (!sign.mayBeSkipped()) {
        unskippable.set(row - band.first());
        needed.add(pixels.applyAsInt(column, row));
      }
    }
    int index = column - extent.first();
    skippable.set(index, unskippable.isEmpty());
    heights.add(unskippable.cardinality());
    for (int base = 0; base + columns.width() <= band.last() - band.first() + 1; base++) {
      int top = base + columns.width();
      if (undrawable.get(base, top).isEmpty()
          && unskippable.get(base, top).cardinality() == unskippable.cardinality()) {
        drawable.set(index);
      }
    }
  }

  Columns columns() {
    return columns;
  }

  /** The pixels that nothing else explains. */
  Set<Integer> needed() {
    return needed;
  }

  /** For each column, how many of its pixels nothing else explains. */
  List<Integer> heights() {
    return heights;
  }

  int drawableColumns() {
    return drawable.cardinality();
  }

  int neededColumns() {
    return heights.size() - skippable.cardinality();
  }

  /** Whether each column by itself is as the rules allow. */
  boolean hasSoundColumns() {
    BitSet sound = (BitSet) drawable.clone();
    sound.or(skippable);
    return sound.cardinality() == heights.size();
  }

  /**
   * The unbroken runs that obey rules 1 and 2 and fit the pixels.
   *
   * @param counts the values that the stipple counter may start from
   */
  List<Run> runs(Stipple stipple, BitSet counts) {
    return runs(
        counts, run -> fits(run, stipple, 0) || (!stipple.isSolid() && fitsDashes(run, stipple)));
  }

  /** Whether no dash begins or ends more than one fragment from where some legal run has it. */
  boolean hasDashesNear(Stipple stipple, BitSet counts) {
    return !runs(counts, run -> fits(run, stipple, 1)).isEmpty();
  }

  private List<Run> runs(BitSet counts, Predicate<Run> fits) {
    List<Run> runs = new ArrayList<>();
    Span starts = columns.allowedStarts();
    Span ends = columns.allowedEnds();
    for (int start = starts.first(); start <= starts.last(); start++) {
      for (int end = Math.max(start, ends.first()); end <= ends.last(); end++) {
        if (!columns.allowedCount().contains(end - start) || !isSkippedOutside(start, end)) {
          continue;
        }
        for (int count = counts.nextSetBit(0); count >= 0; count = counts.nextSetBit(count + 1)) {
          Run run = new Run(start, end, count);
          if (fits.test(run)) {
            runs.add(run);
          }
        }
      }
    }
    return runs;
  }

  private boolean fitsDashes(Run run, Stipple stipple) {
    Dashes dashes =
        new Dashes(
            stipple,
            column -> drawable.get(column - extent.first()),
            column -> skippable.get(column - extent.first()));
    Span starts = columns.idealStarts();
    for (int start = starts.first(); start <= starts.last(); start++) {
      Span drawn = dashes.fragments(run, start);
      if (drawn != null
          && drawn.overlaps(dashes.kept(run.count(), columns.idealCount()).widen(1))) {
        return true;
      }
    }
    return false;
  }

  private boolean isSkippedOutside(int start, int end) {
    return skippable.nextClearBit(0) >= Math.min(start - extent.first(), heights.size())
        && skippable.nextClearBit(end - extent.first()) >= heights.size();
  }

  private boolean fits(Run run, Stipple stipple, int blur) {
    for (int column = run.start(); column < run.end(); column++) {
      int count = run.count() + column - run.start();
      boolean fits = false;
      for (int near = count - blur; near <= count + blur; near++) {
        fits |= (stipple.keeps(near) ? drawable : skippable).get(column - extent.first());
      }
      if (!fits) {
        return false;
      }
    }
    return true;
  }
}
