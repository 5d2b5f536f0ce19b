package dev.gltape.internal.agent;

import dev.gltape.internal.agent.foreign.MemoryProbe;
import dev.gltape.internal.agent.foreign.MemorySource;
import dev.gltape.internal.agent.foreign.NativeMemory;
import dev.gltape.internal.ring.Lane;
import dev.gltape.internal.ring.Layout;
import dev.gltape.internal.rules.GlState;
import dev.gltape.internal.rules.PointerRule;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.StateVariable.Api;
import java.util.Arrays;

/** Copies what a call's pointer arguments point to. Sets of slots are held as bits. */
final class PointerRecorder {
  /** The value of an output until its contents are recorded, as {@code Call.UNRECORDED}. */
  private static final long UNRECORDED = -1;

  private final GlInvocation call;
  private final Lane lane;
  private final MemoryProbe probe;
  private final MemorySource source = new MemorySource();
  private final long[] recorded = new long[Command.MAX_SLOTS];

  /** The pointers that lead to memory, rather than being null or offsets. */
  private int addresses;

  private int outputs;
  private int unreadable;

  PointerRecorder(GlInvocation call, Lane lane, MemoryProbe probe) {
    this.call = call;
    this.lane = lane;
    this.probe = probe;
  }

  void classify(CallPlan plan, ContextView view) {
    addresses = 0;
    outputs = 0;
    unreadable = 0;
    for (PointerRule rule : plan.pointers) {
      int slot = rule.slot();
      long value = call.values[slot];
      // Most offsets are too small to be addresses, which spares asking what is bound.
      boolean isSmall = rule.buffer() != null ? !MemoryProbe.isPlausible(value) : value == 0;
      if (call.arrays[slot] == null && isSmall) {
        continue;
      }
      if (rule.kind() == PointerRule.Kind.ARRAY && call.arrays[slot] == null) {
        view.hasClientArrays =
            view.hasClientArrays || (view.api != Api.CORE && !rule.isOffset(view.state));
      } else if (!rule.isOffset(view.state)) {
        addresses |= 1 << slot;
        outputs |= rule.kind() == PointerRule.Kind.OUTPUT ? 1 << slot : 0;
      }
    }
  }

  long[] recordedValues(CallPlan plan) {
    for (int slot = 0; slot < plan.parameters; slot++) {
      recorded[slot] = has(outputs, slot) ? UNRECORDED : call.values[slot];
    }
    return recorded;
  }

  /** Whether the rules may read through a native pointer. */
  boolean isUsable(int slot) {
    return has(addresses & ~unreadable, slot) && MemoryProbe.isPlausible(call.values[slot]);
  }

  /** Gives false if the call reads memory that could not be recorded. */
  boolean recordInputs(CallPlan plan, GlState state) {
    boolean isComplete = !plan.touchesUnsizedMemory;
    for (PointerRule rule : plan.pointers) {
      if (has(addresses, rule.slot())) {
        isComplete &=
            switch (rule.kind()) {
              case INPUT -> record(rule, rule.bytes(call, state));
              case STRINGS -> recordStrings(rule, rule.bytes(call, state) / Long.BYTES);
              case OUTPUT, OPAQUE -> true;
              // The garbage collector may move a Java array that the GL is to keep using.
              case ARRAY -> false;
              case RETAINED -> call.arrays[rule.slot()] == null;
              case UNSIZED -> false;
            };
      }
    }
    return isComplete;
  }

  boolean recordOutputs(CallPlan plan, GlState state) {
    boolean isComplete = true;
    for (int i = 0; outputs != 0 && i < plan.pointers.length; i++) {
      PointerRule rule = plan.pointers[i];
      if (has(outputs, rule.slot())) {
        isComplete &= record(rule, rule.writtenBytes(call, state));
      }
    }
    return isComplete;
  }

  void recordText(int slot, long address) {
    lane.memory(
        slot, source.of(null), address, NativeMemory.textLength(address, Integer.MAX_VALUE));
  }

  private boolean record(PointerRule rule, long size) {
    int slot = rule.slot();
    Object array = call.arrays[slot];
    long address = call.values[slot];
    if (size > 0 && !(array != null ? size <= NativeMemory.bytesIn(array) : canRead(rule, size))) {
      unreadable |= 1 << slot;
      return false;
    }
    lane.memory(slot, source.of(array), address, size);
    source.of(null);
    return true;
  }

  private boolean canRead(PointerRule rule, long size) {
    long address = call.values[rule.slot()];
    // What could be an offset may be one that the program forgot to bind a buffer for.
    boolean isSuspect = rule.buffer() != null && address >>> Integer.SIZE == 0;
    return size <= Layout.MAX_PAYLOAD_BYTES
        && (isSuspect ? probe.isReadable(address, size) : probe.isReadableFrom(address, size));
  }

  /** Joins the strings, each ended by a NUL. */
  private boolean recordStrings(PointerRule rule, long count) {
    int slot = rule.slot();
    if (count > 0 && !canRead(rule, count * Long.BYTES)) {
      return false;
    }
    int lengths = rule.lengthsSlot();
    byte[] joined = new byte[0];
    int used = 0;
    for (long i = 0; i < count; i++) {
      long address = NativeMemory.readLong(call.values[slot] + i * Long.BYTES);
      long given = lengths >= 0 && call.available(lengths) > i ? call.element(lengths, i) : -1;
      if (given != 0 && !MemoryProbe.isPlausible(address)) {
        return false;
      }
      long length = NativeMemory.textLength(address, given < 0 ? Layout.MAX_PAYLOAD_BYTES : given);
      long end = used + length + 1;
      if (end > Layout.MAX_PAYLOAD_BYTES) {
        return false;
      }
      if (end > joined.length) {
        joined = Arrays.copyOf(joined, (int) (end + used / 2));
      }
      NativeMemory.copy(null, address, joined, used, length);
      used = (int) end;
    }
    lane.memory(slot, source.of(joined), 0, used);
    return true;
  }

  private static boolean has(int slots, int slot) {
    return (slots & 1 << slot) != 0;
  }
}
