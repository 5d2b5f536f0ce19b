package dev.gltape.internal.glsl.ir;

/** A scalar operand. */
public sealed interface Value {
  Kind kind();

  static Constant of(float value) {
    return new Constant(Kind.FLOAT, Float.floatToRawIntBits(value));
  }

  static Constant of(int value) {
    return new Constant(Kind.INT, value);
  }

  /** A value that is known when compiling. */
  record Constant(Kind kind, int bits) implements Value {}

  /** A value that is the same throughout a draw, at an index into the stage's uniform words. */
  record Uniform(Kind kind, int word) implements Value {}

  /** A value of each invocation. Unless {@code mutable}, one operation defines it. */
  record Register(Kind kind, int id, boolean mutable) implements Value {}
}
