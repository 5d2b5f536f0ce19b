package dev.gltape.internal.diff.reduce;

import dev.gltape.internal.schema.Event;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.trace.Call;
import org.jspecify.annotations.Nullable;

/** A call or an event of a trace that is held in memory. */
record Item(@Nullable Call call, @Nullable Event event) {
  static Item of(Call call) {
    return new Item(call, null);
  }

  /** The command's id in the table, which for an event is no command's. */
  int id() {
    return call == null ? Command.UNKNOWN_ID : call.command().canonical().id();
  }

  boolean draws() {
    return call != null && call.command().draws();
  }
}
