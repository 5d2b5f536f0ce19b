package dev.gltape.internal.trace.binary;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The recent blobs that a reader has met, by number. */
final class BlobWindow {
  private final Map<Long, ByteBuffer> byNumber = new HashMap<>();
  private final Deque<ByteBuffer> oldestFirst = new ArrayDeque<>();
  private long oldest;
  private long bytes;

  void add(ByteBuffer blob) {
    byNumber.put(oldest + oldestFirst.size(), blob);
    oldestFirst.add(blob);
    bytes += blob.limit();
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
