package dev.gltape.internal.trace.binary;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The recent blobs, by number. A writer and its reader forget the same ones at the same points. */
final class BlobWindow {
  private final Map<Long, ByteBuffer> byNumber = new HashMap<>();
  private final Deque<ByteBuffer> oldestFirst = new ArrayDeque<>();
  private long oldest;
  private long bytes;

  long add(ByteBuffer blob) {
    long number = oldest + oldestFirst.size();
    byNumber.put(number, blob);
    oldestFirst.add(blob);
    bytes += blob.limit();
    return number;
  }

  @Nullable ByteBuffer get(long number) {
    return byNumber.get(number);
  }

  void endChunk() {
    while (bytes > BinaryFormat.BLOB_WINDOW) {
      byNumber.remove(oldest++);
      bytes -= oldestFirst.remove().limit();
    }
  }
}
