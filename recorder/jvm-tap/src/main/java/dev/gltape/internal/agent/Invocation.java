package dev.gltape.internal.agent;

import dev.gltape.internal.table.Command;
import org.jspecify.annotations.Nullable;

/** A call on its way through the {@link Hooks}. This class itself lets it pass unrecorded. */
class Invocation {
  static final Invocation IGNORED = new Invocation();

  /** By slot: an integer with its sign extended, a float's bits, or an address. */
  final long[] values = new long[Command.MAX_SLOTS];

  /** By slot: the Java array that stands for a pointer. */
  final @Nullable Object[] arrays = new Object[Command.MAX_SLOTS];

  /** Runs just before the driver does. */
  void enter() {}

  void leave(long result) {}
}
