package dev.gltape.internal.player.memory;

import dev.gltape.internal.trace.Memory;
import dev.gltape.internal.trace.MemoryRegion;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Vertex arrays whose pointer call carried their memory, as in hand-written and apitrace traces.
 * Each is given an address, so that back ends see them as they see recorded client arrays.
 */
public final class InlineArrays {
  /** Above the addresses that programs have, yet exact as a double. */
  private static final long FIRST_ADDRESS = 1L << 52;

  /** What one pointer call sets. The next call with the same key takes over its address. */
  record Key(Object context, int vertexArray, int stackDepth, int command, int index) {}

  private record Room(long address, long capacity) {}

  private final Map<Key, Room> rooms = new HashMap<>();
  private final TreeMap<Long, ByteBuffer> contents = new TreeMap<>();
  private long next = FIRST_ADDRESS;

  long store(Key key, ByteBuffer memory) {
    Room room = rooms.get(key);
    if (room == null || room.capacity() <= memory.limit()) {
      if (room != null) {
        contents.remove(room.address());
      }
      // The spare half keeps neighbours from touching, and lets an array grow in place.
      room = new Room(next, (2L * memory.limit() + 64) & -16);
      rooms.put(key, room);
      next += room.capacity();
    }
    contents.put(room.address(), memory.isReadOnly() ? memory : Memory.copyOf(memory));
    return room.address();
  }

  /** The array that an address points into; glInterleavedArrays points several into one. */
  @Nullable MemoryRegion find(long address) {
    Map.Entry<Long, ByteBuffer> entry = address < next ? contents.floorEntry(address) : null;
    return entry == null ? null : new MemoryRegion(entry.getKey(), entry.getValue());
  }
}
