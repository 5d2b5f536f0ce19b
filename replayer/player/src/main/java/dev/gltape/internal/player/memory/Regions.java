package dev.gltape.internal.player.memory;

import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.rules.ClientMemory;
import dev.gltape.internal.trace.Memory;
import dev.gltape.internal.trace.MemoryRegion;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The client memory that one draw brings, with regions that touch joined into one. */
final class Regions implements ClientMemory {
  private static final long MAX_JOINED = 1 << 30;

  private final TreeMap<Long, MemoryRegion> byAddress = new TreeMap<>();
  private @Nullable MemoryRegion required;

  Regions(List<MemoryRegion> regions) {
    for (MemoryRegion region : regions) {
      if (region.address() <= 0 || end(region) < 0) {
        throw TargetException.badTrace("client memory lies outside the address space");
      }
      MemoryRegion other = byAddress.put(region.address(), region);
      if (other != null && end(other) > end(region)) {
        byAddress.put(other.address(), other);
      }
    }
    if (byAddress.size() > 1) {
      join();
    }
  }

  Iterable<MemoryRegion> all() {
    return byAddress.values();
  }

  @Override
  public boolean require(long address, long size) {
    Map.Entry<Long, MemoryRegion> entry = byAddress.floorEntry(address);
    required = entry != null && size <= end(entry.getValue()) - address ? entry.getValue() : null;
    return required != null;
  }

  @Override
  public long read(long address, int size) {
    MemoryRegion region = required;
    long value = 0;
    for (int i = 0; region != null && i < size; i++) {
      long next = Byte.toUnsignedLong(region.bytes().get((int) (address - region.address()) + i));
      value |= next << (Byte.SIZE * i);
    }
    return value;
  }

  byte[] copy(long address, int size) {
    MemoryRegion region = require(address, size) ? required : null;
    if (region == null) {
      throw TargetException.badTrace(
          "the trace lacks the client memory at 0x" + Long.toHexString(address));
    }
    byte[] bytes = new byte[size];
    region.bytes().get((int) (address - region.address()), bytes);
    return bytes;
  }

  private void join() {
    List<MemoryRegion> sorted = new ArrayList<>(byAddress.values());
    for (int first = 0, next; first < sorted.size(); first = next) {
      long start = sorted.get(first).address();
      long end = end(sorted.get(first));
      for (next = first + 1; next < sorted.size() && sorted.get(next).address() <= end; next++) {
        end = Math.max(end, end(sorted.get(next)));
      }
      if (next - first == 1) {
        continue;
      }
      if (end - start > MAX_JOINED) {
        throw TargetException.limit("a run of client memory is larger than the limit of 1 GiB");
      }
      ByteBuffer joined = Memory.allocate((int) (end - start));
      for (MemoryRegion piece : sorted.subList(first, next)) {
        joined.put((int) (piece.address() - start), piece.bytes(), 0, piece.bytes().limit());
        byAddress.remove(piece.address());
      }
      byAddress.put(start, new MemoryRegion(start, joined));
    }
  }

  private static long end(MemoryRegion region) {
    return region.address() + region.bytes().limit();
  }
}
