package dev.gltape.internal.player.memory;

import dev.gltape.internal.player.Backend;
import dev.gltape.internal.rules.GlQuery;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.trace.Call;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Answers the size rules' questions from a back end's current context. */
public final class BackendQuery implements GlQuery {
  private final Backend backend;
  private @Nullable Call reused;

  public BackendQuery(Backend backend) {
    this.backend = backend;
  }

  @Override
  public long run(Command command, long[] values, @Nullable ByteBuffer[] memory) {
    Call call = reused == null ? new Call(command) : reused;
    reused = call;
    call.reset(command, 0);
    for (int slot = 0; slot < command.parameterCount(); slot++) {
      if (memory[slot] != null) {
        call.setMemory(slot, memory[slot]);
      } else {
        call.setValue(slot, command.slot(slot).passedType().normalize(values[slot]));
      }
    }
    backend.execute(call);
    return call.result();
  }

  @Override
  public @Nullable ByteBuffer mapped(long address, int length) {
    return backend.readMapped(address, length);
  }
}
