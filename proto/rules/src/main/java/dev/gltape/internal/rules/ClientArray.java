package dev.gltape.internal.rules;

import dev.gltape.internal.gl.GL;

/** An enabled vertex array that lies in the program's memory. {@link ClientArrays} reuses these. */
public final class ClientArray {
  ArrayKind kind = ArrayKind.VERTEX;
  int index;
  int size;
  int type;
  int stride;
  long pointer;
  long divisor;

  ClientArray() {}

  public ArrayKind kind() {
    return kind;
  }

  /** The attribute or texture unit, from 0. */
  public int index() {
    return index;
  }

  /** 1 to 4, or {@code GL_BGRA}. */
  public int size() {
    return size;
  }

  public int type() {
    return type;
  }

  /** The bytes from one element to the next. */
  public int stride() {
    return stride;
  }

  /** May be null, which a program gets away with if it does not use the array. */
  public long pointer() {
    return pointer;
  }

  public int elementBytes() {
    int packed = Lookup.PACKED.get(type);
    return packed != 0 ? packed : (size == GL.GL_BGRA ? 4 : size) * Lookup.BYTES.get(type);
  }

  /** The offset from the pointer of the first byte that a draw reads. */
  public long start(VertexRange range) {
    return (divisor == 0 ? range.first() : range.firstInstance()) * stride;
  }

  /** How many bytes a draw reads, from {@link #start}. */
  public long bytes(VertexRange range) {
    if (range.isEmpty()) {
      return 0;
    }
    long steps =
        divisor == 0
            ? range.last() - range.first()
            : range.lastElement(divisor) - range.firstInstance();
    return Sizes.add(Sizes.multiply(steps, stride), elementBytes());
  }
}
