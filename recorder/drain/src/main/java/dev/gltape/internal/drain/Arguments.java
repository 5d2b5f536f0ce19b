package dev.gltape.internal.drain;

import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.ValueType;
import dev.gltape.internal.trace.Call;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Reads one command's arguments from a lane: {@link ValueType#normalize}, worked out ahead. */
final class Arguments {
  /** Filled without a lock: instances are immutable, and any two for a command are alike. */
  private static final @Nullable Arguments[] BY_COMMAND = new Arguments[ApiTable.size()];

  private final Command command;

  /** For each parameter, the bits that count, and the sign bit or 0. */
  private final long[] masks;

  private final long[] signs;

  private Arguments(Command command) {
    this.command = command;
    masks = new long[command.parameterCount()];
    signs = new long[masks.length];
    for (int slot = 0; slot < masks.length; slot++) {
      ValueType type = command.slot(slot).passedType();
      masks[slot] = -1L >>> (Long.SIZE - Byte.SIZE * type.size());
      signs[slot] = type.isSignedInteger() ? Long.highestOneBit(masks[slot]) : 0;
    }
  }

  static Arguments of(int id) {
    Arguments known = BY_COMMAND[id];
    if (known == null) {
      known = new Arguments(ApiTable.command(id));
      BY_COMMAND[id] = known;
    }
    return known;
  }

  int count() {
    return masks.length;
  }

  /** Starts the call with the {@code count} words at an index. */
  void read(ByteBuffer lane, int at, int count, Call call, long number) {
    if (count != masks.length) {
      throw new IllegalStateException(command + " with " + count + " arguments");
    }
    call.reset(command, number);
    for (int slot = 0; slot < count; slot++) {
      long bits = lane.getLong(at + Long.BYTES * slot) & masks[slot];
      call.setValue(slot, (bits ^ signs[slot]) - signs[slot]);
    }
  }
}
