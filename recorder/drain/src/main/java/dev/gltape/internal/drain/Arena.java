package dev.gltape.internal.drain;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Holds the payloads of the call being read, in memory that the next call uses again. */
final class Arena {
  /** A rare huge upload must not leave its memory held for the rest of the run. */
  private static final int MOST_KEPT_BYTES = 32 << 20;

  private ByteBuffer block = ByteBuffer.allocate(4096);
  private int used;

  /** The bytes stay valid until {@link #clear}. */
  ByteBuffer take(int size) {
    if (size > block.capacity() - used) {
      long grown = 2L * block.capacity() + size;
      if (grown > MOST_KEPT_BYTES) {
        return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
      }
      block = ByteBuffer.allocate((int) grown);
      used = 0;
    }
    used += size;
    return block.slice(used - size, size).order(ByteOrder.LITTLE_ENDIAN);
  }

  void clear() {
    used = 0;
  }
}
