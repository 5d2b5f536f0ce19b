package dev.gltape.internal.agent;

import dev.gltape.internal.agent.foreign.MemorySource;
import dev.gltape.internal.agent.foreign.NativeMemory;
import dev.gltape.internal.gl.GL;
import dev.gltape.internal.ring.EventWriter;

/**
 * A range of a buffer that is mapped for writing. Writes to a persistent one are found by comparing
 * it with a shadow copy: catching page faults would fight the JVM for its signals.
 */
final class Mapping {
  /**
   * Changes this close together are recorded as one, where the GL itself writes nothing between.
   */
  private static final int JOINED_GAP = 256;

  private final MemorySource source = new MemorySource();
  private int buffer;
  private long address;
  private long length;
  private int flags;

  /** The copy of what has been recorded; 0 until the first comparison. */
  private long shadow;

  void start(int mappedBuffer, long mappedAddress, long mappedLength, int accessFlags) {
    buffer = mappedBuffer;
    address = mappedAddress;
    length = mappedLength;
    flags = accessFlags;
  }

  void end() {
    NativeMemory.free(shadow);
    shadow = 0;
  }

  int buffer() {
    return buffer;
  }

  boolean isPersistent() {
    return has(GL.GL_MAP_PERSISTENT_BIT);
  }

  void recordFlush(EventWriter events, long offset, long size) {
    if (has(GL.GL_MAP_FLUSH_EXPLICIT_BIT) && offset >= 0 && size > 0 && size <= length - offset) {
      record(events, offset, size);
    }
  }

  void recordUnmap(EventWriter events) {
    if (isPersistent()) {
      recordChanges(events, false);
    } else if (!has(GL.GL_MAP_FLUSH_EXPLICIT_BIT)) {
      record(events, 0, length);
    }
  }

  void recordChanges(EventWriter events, boolean isBarrier) {
    boolean awaitsFlush = has(GL.GL_MAP_FLUSH_EXPLICIT_BIT) && !has(GL.GL_MAP_COHERENT_BIT);
    if (!isPersistent() || (awaitsFlush && !isBarrier)) {
      return;
    }
    if (shadow == 0) {
      // New storage holds anything, so a write that happens to change nothing counts as well.
      shadow = NativeMemory.reserve(length);
      record(events, 0, length);
      return;
    }
    int gap = has(GL.GL_MAP_READ_BIT) ? Long.BYTES : JOINED_GAP;
    for (long start = change(0, length); start < length; ) {
      long end = start;
      for (long next = start; next < Math.min(length, end + gap); ) {
        end = Math.min(length, next + Long.BYTES);
        next = change(end, Math.min(length, end + gap));
      }
      record(events, start, end - start);
      start = change(end, length);
    }
  }

  /** The first word from an offset on that differs from the shadow, or the limit. */
  private long change(long from, long limit) {
    return from + NativeMemory.firstDifferentWord(address + from, shadow + from, limit - from);
  }

  private void record(EventWriter events, long offset, long size) {
    if (shadow != 0) {
      // Another thread may be writing; what is recorded must be what the shadow remembers.
      NativeMemory.copy(null, address + offset, null, shadow + offset, size);
    }
    events.mappedWrite(
        source.shifted(null, shadow == 0 ? 0 : shadow - address), address + offset, size);
  }

  private boolean has(int flag) {
    return (flags & flag) != 0;
  }
}
