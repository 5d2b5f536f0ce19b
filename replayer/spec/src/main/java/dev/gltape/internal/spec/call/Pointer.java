package dev.gltape.internal.spec.call;

import dev.gltape.internal.trace.Memory;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A pointer as the trace has it: the bytes behind it, or else an address or offset. */
public record Pointer(@Nullable ByteBuffer memory, long address) {
  public Pointer copy() {
    return memory == null ? this : new Pointer(Memory.copyOf(memory), address);
  }

  /** One of the pointers that this points to. */
  public Pointer element(int index) {
    return new Pointer(null, memory == null ? 0 : memory.getLong(Long.BYTES * index));
  }
}
