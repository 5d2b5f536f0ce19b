package dev.gltape.internal.diff.judge;

import dev.gltape.internal.drawing.WindowPrimitive;

/**
 * An aliased segment of one width, turned so that it runs along rising columns whatever its major
 * axis and direction. A column holds one fragment of the width-1 line, repeated {@code width} rows
 * up.
 */
final class Columns {
  private final boolean isXMajor;
  private final boolean isReversed;
  private final int width;
  private final double startMajor;
  private final double startMinor;
  private final double slope;
  private final double snap;
  private final Span starts;
  private final Span ends;
  private final int slack;

  /** Whole numbers, both ends included. */
  record Span(int first, int last) {
    Span widen(int margin) {
      return new Span(first - margin, last + margin);
    }

    boolean overlaps(Span other) {
      return first <= other.last && other.first <= last;
    }

    boolean contains(int value) {
      return value >= first && value <= last;
    }
  }

  Columns(WindowPrimitive line, boolean isXMajor, int width, double position) {
    this.isXMajor = isXMajor;
    this.width = width;
    double run = isXMajor ? line.x(1) - line.x(0) : line.y(1) - line.y(0);
    double rise = isXMajor ? line.y(1) - line.y(0) : line.x(1) - line.x(0);
    isReversed = run < 0;
    startMajor = (isXMajor ? line.x(0) : line.y(0)) * (isReversed ? -1 : 1);
    startMinor = (isXMajor ? line.y(0) : line.x(0)) - (width - 1) / 2.0;
    slope = run == 0 ? 0 : rise / Math.abs(run);
    snap = 2 * position;
    starts = firstExit(startMajor, startMinor);
    ends = firstExit(startMajor + Math.abs(run), startMinor + rise);
    // Drivers clip to a guard band, so a clipped end is not where the reference puts it.
    slack = line.isClipped() ? 2 : 1;
  }

  /** The column of the first diamond that a line leaves after this point. */
  private Span firstExit(double major, double minor) {
    return floor(major + Math.abs(minor - Math.floor(minor) - 0.5));
  }

  private Span floor(double value) {
    return new Span((int) Math.floor(value - snap), (int) Math.floor(value + snap));
  }

  int width() {
    return width;
  }

  boolean isXMajor() {
    return isXMajor;
  }

  boolean runsLike(Columns other) {
    return isXMajor == other.isXMajor && isReversed == other.isReversed;
  }

  /** Where diamond-exit has the first fragment, however the ends are snapped. */
  Span idealStarts() {
    return starts;
  }

  /** Rule 1: where the first fragment may be. */
  Span allowedStarts() {
    return starts.widen(slack);
  }

  /** Rule 1: the columns just after where the last fragment may be. */
  Span allowedEnds() {
    return ends.widen(slack);
  }

  Span idealCount() {
    int least = Math.max(0, ends.first() - starts.last());
    return new Span(least, Math.max(least, ends.last() - starts.first()));
  }

  /** Rule 2. */
  Span allowedCount() {
    return idealCount().widen(slack == 1 ? 1 : 2 * slack);
  }

  Span allowedColumns() {
    return new Span(allowedStarts().first(), allowedEnds().last() - 1);
  }

  /** Rule 1: the rows within 1 of a diamond-exit fragment in this column or one beside it. */
  Span allowedRows(int column) {
    Span left = idealRows(nearestIdeal(column - 1));
    Span right = idealRows(nearestIdeal(column + 1));
    return new Span(Math.min(left.first(), right.first()), Math.max(left.last(), right.last()))
        .widen(1);
  }

  /** The rows that a column's fragments may reach at this width. */
  Span band(int column) {
    Span rows = allowedRows(column);
    return new Span(rows.first(), rows.last() + width - 1);
  }

  private int nearestIdeal(int column) {
    return Math.max(starts.first(), Math.min(ends.last() - 1, column));
  }

  private Span idealRows(int column) {
    return floor(startMinor + slope * (column + 0.5 - startMajor));
  }

  boolean isIdeal(int column, int row) {
    int base = idealRows(column).first();
    return column >= starts.first() && column < ends.first() && row >= base && row < base + width;
  }

  int x(int column, int row) {
    return isXMajor ? major(column) : row;
  }

  int y(int column, int row) {
    return isXMajor ? row : major(column);
  }

  private int major(int column) {
    return isReversed ? -column - 1 : column;
  }
}
