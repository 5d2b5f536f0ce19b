package dev.gltape.internal.player.memory;

import dev.gltape.internal.rules.Arguments;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.Memory;
import java.nio.ByteBuffer;
import java.util.Objects;

/** A call as the size rules read it. */
record CallArguments(Call call) implements Arguments {
  @Override
  public long value(int slot) {
    return call.value(slot);
  }

  @Override
  public long available(int slot) {
    ByteBuffer memory = call.memory(slot);
    return memory == null ? 0 : memory.limit() / call.command().slot(slot).elementType().size();
  }

  @Override
  public long element(int slot, long index) {
    return Memory.element(
        Objects.requireNonNull(call.memory(slot)),
        call.command().slot(slot).elementType(),
        (int) index);
  }
}
