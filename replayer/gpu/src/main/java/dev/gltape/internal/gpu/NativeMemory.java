package dev.gltape.internal.gpu;

import dev.gltape.internal.player.TargetException;
import java.nio.ByteBuffer;
import org.lwjgl.system.MemoryUtil;

/** Memory for drivers to read and write. */
final class NativeMemory {
  private NativeMemory() {}

  /** Zeroed, and so not resident until it is touched. Free it with {@code memFree}. */
  static ByteBuffer allocate(long size) {
    long address = size > Integer.MAX_VALUE ? 0 : MemoryUtil.nmemCalloc(1, size);
    if (address == 0) {
      throw TargetException.limit(
          "out of memory: cannot set " + size + " bytes aside for the driver");
    }
    return MemoryUtil.memByteBuffer(address, (int) size);
  }
}
