package dev.gltape.internal.diff.judge;

import dev.gltape.internal.gl.GL;
import org.jspecify.annotations.Nullable;

/**
 * The state that a run of primitives, a clear or a blit was drawn with.
 *
 * @param doubt why a wrong pixel here could not be blamed on a side, if there is such a reason
 */
record Draw(
    long call,
    Pipeline pipeline,
    StateView.Box viewport,
    boolean isClear,
    boolean isShaded,
    boolean usesProgram,
    boolean isLit,
    boolean isMultisampled,
    PolygonState polygons,
    @Nullable String doubt) {

  static Draw of(long call, StateView state, Precision precision, int drawBuffer) {
    boolean isMultisampled = state.is(GL.GL_SAMPLE_BUFFERS) && state.is(GL.GL_MULTISAMPLE);
    return new Draw(
        call,
        Pipeline.drawing(state, precision, drawBuffer),
        state.box(GL.GL_VIEWPORT),
        false,
        state.state().isTexturedOrShaded(),
        state.is(GL.GL_CURRENT_PROGRAM),
        state.is(GL.GL_LIGHTING),
        isMultisampled,
        PolygonState.of(state, isMultisampled),
        doubt(state));
  }

  static Draw clear(long call, StateView state, Precision precision, int mask) {
    return plain(call, Pipeline.clearing(state, precision, mask), state, true, targetDoubt(state));
  }

  static Draw blit(long call, StateView state, Precision precision, int mask, int stencil) {
    String doubt = "the blit's source was seen earlier, and may have changed since";
    return plain(call, Pipeline.copying(state, precision, mask, stencil), state, false, doubt);
  }

  private static Draw plain(
      long call, Pipeline pipeline, StateView state, boolean isClear, @Nullable String doubt) {
    StateView.Box viewport = state.box(GL.GL_VIEWPORT);
    return new Draw(
        call, pipeline, viewport, isClear, false, false, false, false, PolygonState.PLAIN, doubt);
  }

  private static @Nullable String doubt(StateView state) {
    if (state.is(GL.GL_CURRENT_PROGRAM)) {
      return "shaders ran, and the specification does not bound their precision";
    }
    if (state.state().isTexturedOrShaded()) {
      return "a texture was sampled, and the specification does not bound filtering";
    }
    if (state.is(GL.GL_FOG)) {
      return "fog may be computed per vertex and from an approximate distance";
    }
    return state.is(GL.GL_COLOR_LOGIC_OP) ? "a logic op magnifies rounding" : targetDoubt(state);
  }

  private static @Nullable String targetDoubt(StateView state) {
    if (state.is(GL.GL_SAMPLE_BUFFERS)) {
      return "the single samples of a pixel cannot be seen";
    }
    if (state.is(GL.GL_FRAMEBUFFER_SRGB)) {
      return "sRGB encoding is not exact";
    }
    int buffer = state.integer(GL.GL_DRAW_BUFFER0);
    boolean isSeen =
        buffer == GL.GL_BACK
            || buffer == GL.GL_BACK_LEFT
            || buffer >= GL.GL_COLOR_ATTACHMENT0
            || buffer == GL.GL_NONE
            || (buffer == GL.GL_FRONT && !state.is(GL.GL_DOUBLEBUFFER));
    return isSeen ? null : "it draws to a colour buffer other than the one judged";
  }
}
