package dev.gltape.internal.diff.judge;

import dev.gltape.internal.gl.GL;

/** The stencil test and updates of one face, for an 8-bit buffer. */
record Stenciling(
    int function, int reference, int mask, int writeMask, int fail, int depthFail, int pass) {
  private static final int MAX = 255;

  static Stenciling front(StateView state) {
    return new Stenciling(
        state.integer(GL.GL_STENCIL_FUNC),
        clamp(state.integer(GL.GL_STENCIL_REF)),
        state.integer(GL.GL_STENCIL_VALUE_MASK),
        state.integer(GL.GL_STENCIL_WRITEMASK),
        state.integer(GL.GL_STENCIL_FAIL),
        state.integer(GL.GL_STENCIL_PASS_DEPTH_FAIL),
        state.integer(GL.GL_STENCIL_PASS_DEPTH_PASS));
  }

  static Stenciling back(StateView state) {
    return new Stenciling(
        state.integer(GL.GL_STENCIL_BACK_FUNC),
        clamp(state.integer(GL.GL_STENCIL_BACK_REF)),
        state.integer(GL.GL_STENCIL_BACK_VALUE_MASK),
        state.integer(GL.GL_STENCIL_BACK_WRITEMASK),
        state.integer(GL.GL_STENCIL_BACK_FAIL),
        state.integer(GL.GL_STENCIL_BACK_PASS_DEPTH_FAIL),
        state.integer(GL.GL_STENCIL_BACK_PASS_DEPTH_PASS));
  }

  static Stenciling writing(int value, int writeMask) {
    return new Stenciling(
        GL.GL_ALWAYS, value & MAX, MAX, writeMask, GL.GL_KEEP, GL.GL_KEEP, GL.GL_REPLACE);
  }

  private static int clamp(int value) {
    return Math.max(0, Math.min(MAX, value));
  }

  Answer test(int stored) {
    Range value = stored == Cell.ANY_STENCIL ? Range.UNKNOWN : Range.of(stored & mask);
    return Answer.of(function, Range.of(reference & mask), value);
  }

  int update(int operation, int stored) {
    boolean replacesAll = operation == GL.GL_REPLACE && (writeMask & MAX) == MAX;
    if (stored == Cell.ANY_STENCIL && !replacesAll) {
      return stored;
    }
    int value =
        switch (operation) {
          case GL.GL_ZERO -> 0;
          case GL.GL_REPLACE -> reference;
          case GL.GL_INCR -> clamp(stored + 1);
          case GL.GL_DECR -> clamp(stored - 1);
          case GL.GL_INVERT -> ~stored;
          case GL.GL_INCR_WRAP -> stored + 1;
          case GL.GL_DECR_WRAP -> stored - 1;
          default -> stored;
        };
    return ((value & writeMask) | (stored & ~writeMask)) & MAX;
  }
}
