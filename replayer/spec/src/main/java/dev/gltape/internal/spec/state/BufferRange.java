package dev.gltape.internal.spec.state;

import java.nio.ByteBuffer;

/** What an indexed binding point holds. A size of 0 means up to the buffer's end. */
public record BufferRange(Buffer buffer, long offset, long size) {
  /** How many bytes of the range the buffer has. */
  public int length() {
    long rest = Math.max(0, buffer.size() - offset);
    return (int) (size == 0 ? rest : Math.min(size, rest));
  }

  /** A view of those bytes. */
  public ByteBuffer bytes() {
    return buffer.from(offset).limit(length());
  }
}
