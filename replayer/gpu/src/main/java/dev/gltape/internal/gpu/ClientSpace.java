package dev.gltape.internal.gpu;

import dev.gltape.internal.player.Backend;
import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.trace.MemoryRegion;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.lwjgl.system.MemoryUtil;

/**
 * A sparse copy of the recorded program's address space, for client arrays. An array's pointer is
 * set before anyone knows how far draws will read from it, and cannot be moved between glBegin and
 * glEnd. So each pointer gets a lasting place with room enough after it, and draws fill that in.
 */
final class ClientSpace implements AutoCloseable {
  /** A window holds the pointers of one stretch of this size, and all that they can reach. */
  private static final long STRETCH = Backend.ARRAY_REACH;

  private static final long WINDOW = 2 * STRETCH;
  private static final int SLACK = 4096;
  private static final int MAX_WINDOWS = 256;

  private final Map<Long, ByteBuffer> windows = new HashMap<>();

  long place(long address) {
    long start = address & -STRETCH;
    ByteBuffer window = windows.get(start);
    if (window == null) {
      if (windows.size() == MAX_WINDOWS) {
        throw TargetException.limit(
            "client arrays lie in over " + MAX_WINDOWS + " far-apart places");
      }
      window = NativeMemory.allocate(WINDOW + SLACK);
      windows.put(start, window);
    }
    return MemoryUtil.memAddress(window) + (address - start);
  }

  long addressOf(long pointer) {
    for (Map.Entry<Long, ByteBuffer> window : windows.entrySet()) {
      long offset = pointer - MemoryUtil.memAddress(window.getValue());
      if (offset >= 0 && offset < STRETCH) {
        return window.getKey() + offset;
      }
    }
    return 0;
  }

  void write(MemoryRegion region) {
    ByteBuffer bytes = region.bytes();
    long first = (region.address() & -STRETCH) - STRETCH;
    for (long start = first; start - region.address() < bytes.limit(); start += STRETCH) {
      ByteBuffer window = windows.get(start);
      long from = Math.max(start - region.address(), 0);
      long to = Math.min(start - region.address() + WINDOW, bytes.limit());
      if (window != null && from < to) {
        window.put((int) (region.address() - start + from), bytes, (int) from, (int) (to - from));
      }
    }
  }

  @Override
  public void close() {
    for (ByteBuffer window : windows.values()) {
      MemoryUtil.memFree(window);
    }
  }
}
