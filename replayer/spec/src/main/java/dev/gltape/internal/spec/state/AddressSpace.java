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
    return mapping != null && slotOf(mapping.address()) == slot;
  }

  public void write(long address, ByteBuffer data) {
    read(address, data.remaining()).put(data.duplicate());
    slots.get(slotOf(address)).version++;
  }

  /** A view of a part of a mapping. */
  public ByteBuffer read(long address, int length) {
    int slot = slotOf(address);
    int start = (int) address;
    Buffer.Mapping mapping =
        slot >= 0 && slot < slots.size() && isLive(slot) ? slots.get(slot).mapping : null;
    if (mapping == null || start < 0 || length > mapping.length() - start) {
      throw new TargetException(
          Failure.Kind.BAD_TRACE, "an address lies outside every mapped buffer");
    }
    return slots.get(slot).from((long) mapping.offset() + start).limit(length);
  }

  private static int slotOf(long address) {
    return (int) (address >> Integer.SIZE) - 1;
  }
}
