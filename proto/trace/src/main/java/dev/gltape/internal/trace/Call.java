package dev.gltape.internal.trace;

import dev.gltape.internal.table.Command;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One GL call, with a slot for each parameter and then one for the result. Readers reuse a single
 * instance and its memory, so {@link #copy} whatever must outlive the next read.
 *
 * <p>A pointer slot holds either memory (what the GL read or, for an output, wrote) or a plain
 * value: null, an offset into a bound buffer, or an address in the recorded program. What a call
 * reads through such addresses, as a draw does from client arrays, is in {@link #clientMemory}.
 */
public final class Call {
  /** The value of an output pointer whose contents were not recorded. */
  public static final long UNRECORDED = -1;

  /** The most regions of client memory that a trace may give one call. */
  public static final int MAX_CLIENT_REGIONS = 1 << 20;

  private final long[] values = new long[Command.MAX_SLOTS];
  private final @Nullable ByteBuffer[] memory = new ByteBuffer[Command.MAX_SLOTS];
  private final List<MemoryRegion> clientMemory = new ArrayList<>();
  private Command command;
  private long number;
  private boolean holdsMemory;
  private boolean hasResult;
  private boolean unfinished;
  private boolean incomplete;

  public Call(Command command) {
    this.command = command;
  }

  /** Starts another call. Values are stale until set; everything else is cleared. */
  public void reset(Command next, long nextNumber) {
    command = next;
    number = nextNumber;
    hasResult = false;
    unfinished = false;
    incomplete = false;
    if (holdsMemory) {
      Arrays.fill(memory, null);
      clientMemory.clear();
      holdsMemory = false;
    }
  }

  public Command command() {
    return command;
  }

  /** The position among the trace's calls, from 0. */
  public long number() {
    return number;
  }

  public void setNumber(long value) {
    number = value;
  }

  /** An integer extended to 64 bits as its type says, the bits of a float, or a pointer's value. */
  public long value(int slot) {
    return values[slot];
  }

  public int intValue(int slot) {
    return (int) values[slot];
  }

  public float floatValue(int slot) {
    return Float.intBitsToFloat((int) values[slot]);
  }

  public double doubleValue(int slot) {
    return Double.longBitsToDouble(values[slot]);
  }

  /** Sets a value, in the form that {@code ValueType.normalize} gives. */
  public void setValue(int slot, long value) {
    values[slot] = value;
  }

  /** The little-endian bytes behind a pointer, from 0 to the limit. Leave the position alone. */
  public @Nullable ByteBuffer memory(int slot) {
    return memory[slot];
  }

  /** Holds, without copying, a buffer whose position is 0. The slot's value becomes 0. */
  public void setMemory(int slot, @Nullable ByteBuffer bytes) {
    memory[slot] = bytes == null ? null : bytes.order(ByteOrder.LITTLE_ENDIAN);
    values[slot] = 0;
    holdsMemory = true;
  }

  public List<MemoryRegion> clientMemory() {
    return clientMemory;
  }

  public void addClientMemory(long address, ByteBuffer bytes) {
    clientMemory.add(new MemoryRegion(address, bytes.order(ByteOrder.LITTLE_ENDIAN)));
    holdsMemory = true;
  }

  /** Whether the result slot is filled. It is not for void commands and may not be for others. */
  public boolean hasResult() {
    return hasResult;
  }

  public long result() {
    return values[command.resultSlot()];
  }

  public void setResult(long value) {
    values[command.resultSlot()] = value;
    hasResult = true;
  }

  /** Sets a result that is a string, without its NUL. */
  public void setResultMemory(ByteBuffer bytes) {
    setMemory(command.resultSlot(), bytes);
    hasResult = true;
  }

  public void clearResult() {
    memory[command.resultSlot()] = null;
    hasResult = false;
  }

  /** Whether the program died while the driver ran this call. */
  public boolean isUnfinished() {
    return unfinished;
  }

  public void setUnfinished(boolean value) {
    unfinished = value;
  }

  /** Whether the call touches memory that the recorder could not size, and so left out. */
  public boolean isIncomplete() {
    return incomplete;
  }

  public void setIncomplete(boolean value) {
    incomplete = value;
  }

  /** A copy that owns its memory. */
  public Call copy() {
    Call copy = new Call(command);
    copy.number = number;
    copy.hasResult = hasResult;
    copy.unfinished = unfinished;
    copy.incomplete = incomplete;
    for (int slot = 0; slot <= command.resultSlot(); slot++) {
      ByteBuffer bytes = memory[slot];
      if (bytes != null) {
        copy.setMemory(slot, Memory.copyOf(bytes));
      } else {
        copy.values[slot] = values[slot];
      }
    }
    for (MemoryRegion region : clientMemory) {
      copy.addClientMemory(region.address(), Memory.copyOf(region.bytes()));
    }
    return copy;
  }
}
