package dev.gltape.internal.glsl.tree;

import dev.gltape.internal.glsl.language.Type;
import java.util.Arrays;

/** The value of a constant expression: the bits of each scalar, with true as 1. */
public final class Literal implements Expr {
  private final Type type;
  private final int[] bits;

  public Literal(Type type, int... bits) {
    this.type = type;
    this.bits = bits;
  }

  @Override
  public Type type() {
    return type;
  }

  public int bits(int scalar) {
    return bits[scalar];
  }

  public boolean hasSameBits(Literal other) {
    return Arrays.equals(bits, other.bits);
  }
}
