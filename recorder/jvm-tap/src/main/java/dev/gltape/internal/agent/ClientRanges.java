package dev.gltape.internal.agent;

import dev.gltape.internal.agent.foreign.MemoryProbe;
import dev.gltape.internal.agent.foreign.MemorySource;
import dev.gltape.internal.agent.foreign.NativeMemory;
import dev.gltape.internal.ring.Lane;
import dev.gltape.internal.ring.Layout;
import dev.gltape.internal.rules.Arguments;
import dev.gltape.internal.rules.ClientMemory;
import dev.gltape.internal.rules.DrawRule;
import java.util.Arrays;

/** Records the client memory that a draw reads. Interleaved arrays are joined, and copied once. */
final class ClientRanges implements ClientMemory {
  private final Lane lane;
  private final MemoryProbe probe;
  private final MemorySource source = new MemorySource();
  private long[] starts = new long[16];
  private long[] ends = new long[16];
  private int count;
  private boolean isTooLarge;

  ClientRanges(Lane lane, MemoryProbe probe) {
    this.lane = lane;
    this.probe = probe;
  }

  /** Gives false if some of it could not be recorded. */
  boolean record(DrawRule draw, Arguments arguments, ContextView view) {
    count = 0;
    isTooLarge = false;
    boolean isKnown =
        view.hasClientArrays
            ? view.arrays.require(draw, arguments, this)
            : view.arrays.requireIndices(draw, arguments, this);
    // Sorted apart, starts and ends still show where the ranges leave a gap.
    Arrays.sort(starts, 0, count);
    Arrays.sort(ends, 0, count);
    for (int first = 0, last = 0; last < count; last++) {
      if (last + 1 == count || starts[last + 1] > ends[last]) {
        lane.clientMemory(source, starts[first], ends[last] - starts[first]);
        first = last + 1;
      }
    }
    return isKnown && !isTooLarge;
  }

  /** An array that cannot be read is one that the draw does not use, or the driver would crash. */
  @Override
  public boolean require(long address, long size) {
    if (size > Layout.MAX_PAYLOAD_BYTES) {
      isTooLarge = true;
      return false;
    }
    if (!probe.isReadable(address, size)) {
      return false;
    }
    if (count == starts.length) {
      starts = Arrays.copyOf(starts, 2 * count);
      ends = Arrays.copyOf(ends, 2 * count);
    }
    starts[count] = address;
    ends[count++] = address + size;
    return true;
  }

  @Override
  public long read(long address, int size) {
    return NativeMemory.read(null, address, size);
  }
}
