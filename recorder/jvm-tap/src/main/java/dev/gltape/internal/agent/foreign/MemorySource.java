package dev.gltape.internal.agent.foreign;

import dev.gltape.internal.ring.ByteSource;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Native memory or a Java array, for a lane to copy from. One thread reuses one of these. */
public final class MemorySource implements ByteSource {
  private @Nullable Object base;
  private long shift;

  /** From here on an address is an offset into the array, or into native memory for null. */
  public MemorySource of(@Nullable Object array) {
    return shifted(array, 0);
  }

  /** As {@link #of}, for a copy of some memory: the shift is added to each address. */
  public MemorySource shifted(@Nullable Object array, long addressShift) {
    base = array;
    shift = addressShift;
    return this;
  }

  @Override
  public boolean copy(long address, ByteBuffer target, int at, int length) {
    NativeMemory.copy(base, address + shift, null, NativeMemory.address(target) + at, length);
    return true;
  }
}
