package dev.gltape.internal.diff.judge;

import dev.gltape.internal.gl.GL;

/** What a comparison may give. One with an unknown value gives nothing that can be relied on. */
record Answer(boolean mayPass, boolean mayFail) {
  static final Answer PASS = new Answer(true, false);
  static final Answer EITHER = new Answer(true, true);

  private static final int LESS = GL.GL_LESS - GL.GL_NEVER;
  private static final int EQUAL = GL.GL_EQUAL - GL.GL_NEVER;
  private static final int GREATER = GL.GL_GREATER - GL.GL_NEVER;

  static Answer of(boolean passes) {
    return new Answer(passes, !passes);
  }

  /** The eight functions, from {@code GL_NEVER} up, have a bit each for less, equal and greater. */
  static Answer of(int function, Range incoming, Range stored) {
    if (function == GL.GL_ALWAYS || function == GL.GL_NEVER) {
      return of(function == GL.GL_ALWAYS);
    }
    int possible =
        (incoming.low() < stored.high() ? LESS : 0)
            | (incoming.low() <= stored.high() && incoming.high() >= stored.low() ? EQUAL : 0)
            | (incoming.high() > stored.low() ? GREATER : 0);
    int passing = function - GL.GL_NEVER;
    return new Answer((possible & passing) != 0, (possible & ~passing) != 0);
  }

  Answer and(Answer other) {
    return new Answer(mayPass && other.mayPass, mayFail || other.mayFail);
  }
}
