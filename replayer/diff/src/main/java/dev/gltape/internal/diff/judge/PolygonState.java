package dev.gltape.internal.diff.judge;

import dev.gltape.internal.gl.GL;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The state of a draw that only polygons heed.
 *
 * @param isMasked whether only some of a pixel's samples are kept
 * @param dependOnFacing whether facing decides if they are drawn, or in which mode
 * @param stipple row by row; null when it is off
 */
record PolygonState(
    boolean isSmooth, boolean isMasked, boolean dependOnFacing, @Nullable BitSet stipple) {
  static final PolygonState PLAIN = new PolygonState(false, false, false, null);
  private static final int STIPPLE_SIDE = 32;

  static PolygonState of(StateView state, boolean isMultisampled) {
    return new PolygonState(
        !isMultisampled && state.is(GL.GL_POLYGON_SMOOTH),
        isMultisampled
            && (state.is(GL.GL_SAMPLE_ALPHA_TO_COVERAGE) || state.is(GL.GL_SAMPLE_COVERAGE)),
        state.is(GL.GL_CULL_FACE)
            || state.number(GL.GL_POLYGON_MODE, 0) != state.number(GL.GL_POLYGON_MODE, 1),
        state.is(GL.GL_POLYGON_STIPPLE) ? bits(state.state().polygonStipple()) : null);
  }

  private static BitSet bits(int[] rows) {
    BitSet bits = new BitSet();
    for (int bit = 0; bit < STIPPLE_SIDE * STIPPLE_SIDE; bit++) {
      bits.set(bit, (rows[bit / STIPPLE_SIDE] >> (bit % STIPPLE_SIDE) & 1) != 0);
    }
    return bits;
  }

  /** What the stipple does with a pixel's fragment; null when it is off. */
  @Nullable Answer stippleAt(int x, int y) {
    return stipple == null
        ? null
        : Answer.of(stipple.get(y % STIPPLE_SIDE * STIPPLE_SIDE + x % STIPPLE_SIDE));
  }
}
