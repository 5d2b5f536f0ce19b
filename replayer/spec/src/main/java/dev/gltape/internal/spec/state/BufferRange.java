package dev.gltape.internal.spec.state;

import java.nio.ByteBuffer;

/** What an indexed binding point holds. A size of 0 means up to the buffer's end. */
public record BufferRange(Buffer buffer, long offset, long size) {
  /** A view of the part of the range that the buffer has. */
  public ByteBuffer bytes() {
    ByteBuffer bytes = buffer.from(offset);
    return size == 0 ? bytes : bytes.limit((int) Math.min(size, bytes.limit()));
  }
}
