package dev.gltape.internal.diff.judge;

import dev.gltape.internal.gl.GL;

/**
 * A line stipple.
 *
 * @param start for a smooth line, the counts that a segment may start from
 */
record Stipple(int pattern, int factor, Range start) {
  private static final int BITS = 16;
  private static final int FULL = 0xffff;
  static final Stipple SOLID = new Stipple(FULL, 1, Range.ZERO);

  static Stipple of(StateView state) {
    return state.is(GL.GL_LINE_STIPPLE)
        ? new Stipple(
            state.integer(GL.GL_LINE_STIPPLE_PATTERN) & FULL,
            Math.max(1, state.integer(GL.GL_LINE_STIPPLE_REPEAT)),
            Range.ZERO)
        : SOLID;
  }

  boolean isSolid() {
    return pattern == FULL;
  }

  /** The number of fragments after which the pattern repeats. */
  int period() {
    return isSolid() ? 1 : BITS * factor;
  }

  boolean keeps(int count) {
    return (pattern >> (Math.floorMod(count, BITS * factor) / factor) & 1) != 0;
  }

  Stipple startingAt(Range counts) {
    return new Stipple(pattern, factor, counts);
  }

  /** Whether the pattern may be on, and may be off, within a reach of this distance along. */
  Answer near(double distance, double reach) {
    int first = (int) Math.floor(start.low() + distance - reach);
    double counts = Math.min(period(), start.width() + 2 * reach + 1);
    boolean mayBeOn = false;
    boolean mayBeOff = false;
    for (int i = 0; i < counts && !(mayBeOn && mayBeOff); i++) {
      mayBeOn |= keeps(first + i);
      mayBeOff |= !keeps(first + i);
    }
    return new Answer(mayBeOn, mayBeOff);
  }
}
