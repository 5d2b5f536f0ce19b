package dev.gltape.internal.player.names;

import dev.gltape.internal.table.Parameter;
import dev.gltape.internal.table.ValueType;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.Memory;
import java.nio.ByteBuffer;

/** Treats a value, a result and an array alike, as a run of elements. */
final class Slots {
  private Slots() {}

  /** A {@code void *} that holds a name is a sync object. */
  static boolean isArray(Call call, int slot) {
    Parameter parameter = call.command().slot(slot);
    return parameter.isPointer() && parameter.type() != ValueType.VOID;
  }

  static int count(Call call, int slot) {
    Parameter parameter = call.command().slot(slot);
    ByteBuffer memory = call.memory(slot);
    if (isArray(call, slot)) {
      return memory == null ? 0 : memory.limit() / parameter.elementType().size();
    }
    return slot < call.command().resultSlot() || call.hasResult() ? 1 : 0;
  }

  static long get(Call call, int slot, int index) {
    ByteBuffer memory = call.memory(slot);
    return memory == null
        ? call.value(slot)
        : Memory.element(memory, call.command().slot(slot).elementType(), index);
  }

  static void set(Call call, int slot, int index, long value) {
    ByteBuffer memory = call.memory(slot);
    Parameter parameter = call.command().slot(slot);
    if (memory == null) {
      call.setValue(slot, parameter.type().normalize(value));
    } else {
      Memory.setElement(memory, parameter.elementType(), index, value);
    }
  }
}
