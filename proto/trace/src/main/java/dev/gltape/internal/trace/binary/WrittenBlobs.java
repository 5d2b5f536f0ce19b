package dev.gltape.internal.trace.binary;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32C;

/**
 * Numbers a writer's blobs, and knows a repeat of a recent one. Their bytes go round in one store,
 * so a stream of uploads leaves the collector nothing to copy. The store is no larger than a
 * reader's {@link BlobWindow}, which therefore still has whatever is found here.
 */
final class WrittenBlobs {
  private static final int PAGE_SIZE = 256 << 10;

  private record Blob(long number, long hash, long start) {}

  /** A page is made when the first bytes reach it. */
  private final byte[][] pages = new byte[BinaryFormat.BLOB_WINDOW / PAGE_SIZE][0];

  private final Map<Long, Blob> byHash = new HashMap<>();
  private final Deque<Blob> oldestFirst = new ArrayDeque<>();
  private final CRC32C checksum = new CRC32C();
  private long count;
  private long written;

  /** The number that the next new blob will get. */
  long count() {
    return count;
  }

  /** The number of a recent blob with these bytes; or else they are a new one. */
  long number(ByteBuffer bytes) {
    checksum.reset();
    checksum.update(bytes.duplicate());
    long hash = checksum.getValue() << Integer.SIZE | bytes.limit();
    Blob known = byHash.get(hash);
    if (known != null && holds(known.start(), bytes)) {
      return known.number();
    }
    Blob blob = new Blob(count++, hash, written);
    byHash.put(hash, blob);
    oldestFirst.add(blob);
    written += bytes.limit();
    while (!oldestFirst.isEmpty()
        && written - oldestFirst.element().start() > BinaryFormat.BLOB_WINDOW) {
      Blob oldest = oldestFirst.remove();
      byHash.remove(oldest.hash(), oldest);
    }
    if (!oldestFirst.isEmpty()) {
      store(blob.start(), bytes);
    }
    return blob.number();
  }

  private boolean holds(long start, ByteBuffer bytes) {
    for (int done = 0; done < bytes.limit(); ) {
      ByteBuffer piece = piece(start + done, bytes.limit() - done);
      if (!piece.equals(bytes.slice(done, piece.limit()))) {
        return false;
      }
      done += piece.limit();
    }
    return true;
  }

  private void store(long start, ByteBuffer bytes) {
    for (int done = 0; done < bytes.limit(); ) {
      ByteBuffer piece = piece(start + done, bytes.limit() - done);
      piece.put(0, bytes, done, piece.limit());
      done += piece.limit();
    }
  }

  /** Up to so many bytes of the store, from a position to the end of its page. */
  private ByteBuffer piece(long position, int most) {
    int page = (int) (position / PAGE_SIZE % pages.length);
    int offset = (int) (position % PAGE_SIZE);
    if (pages[page].length == 0) {
      pages[page] = new byte[PAGE_SIZE];
    }
    return ByteBuffer.wrap(pages[page], offset, Math.min(most, PAGE_SIZE - offset)).slice();
  }
}
