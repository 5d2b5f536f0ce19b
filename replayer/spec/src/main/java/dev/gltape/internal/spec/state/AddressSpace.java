package dev.gltape.internal.spec.state;

import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.schema.Failure;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Gives mapped buffers their addresses: a slot in the high half, and an offset in the low. */
public final class AddressSpace {
  private final List<Buffer> slots = new ArrayList<>();

  /** Returns the address of the range's start. */
  public long map(Buffer buffer, int offset, int length, int access) {
    int slot = 0;
    while (slot < slots.size() && isLive(slot)) {
      slot++;
    }
    if (slot == slots.size()) {
      slots.add(buffer);
    }
    slots.set(slot, buffer);
    long address = (slot + 1L) << Integer.SIZE;
    buffer.mapping = new Buffer.Mapping(address, offset, length, access);
    return address;
  }

  private boolean isLive(int slot) {
    Buffer.Mapping mapping = slots.get(slot).mapping;
    return mapping != null && mapping.address() >> Integer.SIZE == slot + 1;
  }

  public void write(long address, ByteBuffer data) {
    int slot = (int) (address >> Integer.SIZE) - 1;
    int start = (int) address;
    Buffer buffer = slot >= 0 && slot < slots.size() && isLive(slot) ? slots.get(slot) : null;
    Buffer.Mapping mapping = buffer == null ? null : buffer.mapping;
    if (buffer == null
        || mapping == null
        || start < 0
        || data.remaining() > mapping.length() - start) {
      throw new TargetException(Failure.Kind.BAD_TRACE, "a write lies outside every mapped buffer");
    }
    buffer.data.put(mapping.offset() + start, data, data.position(), data.remaining());
    buffer.version++;
  }
}
