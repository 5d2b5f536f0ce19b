package dev.gltape.internal.glsl.ir;

import dev.gltape.internal.glsl.language.Scalar;

/** How a scalar is held. Unsigned integers, booleans (0 or 1) and texture units are INT. */
public enum Kind {
  FLOAT,
  INT;

  public static Kind of(Scalar scalar) {
    return scalar == Scalar.FLOAT ? FLOAT : INT;
  }
}
