package dev.gltape.internal.agent.foreign;

import dev.gltape.internal.rules.GlQuery;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;
import java.nio.ByteBuffer;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The tap's own GL calls on one context. They go by address, past the woven methods. */
public final class Driver implements GlQuery {
  private final Lwjgl lwjgl;
  private final ToLongFunction<String> functions;
  private final long[] addresses = new long[ApiTable.size()];
  private final long[] words = new long[Lwjgl.MOST_ARGUMENTS];

  public Driver(Lwjgl lwjgl, ToLongFunction<String> functions) {
    this.lwjgl = lwjgl;
    this.functions = functions;
  }

  @Override
  public long run(Command command, long[] values, @Nullable ByteBuffer[] memory) {
    for (int slot = 0; slot < command.parameterCount(); slot++) {
      ByteBuffer bytes = memory[slot];
      words[slot] = bytes == null ? values[slot] : NativeMemory.address(bytes);
    }
    return call(command.id(), words);
  }

  /** Runs a command of integers and addresses; one that the driver lacks does nothing. */
  public long call(int op, long... arguments) {
    if (addresses[op] == 0) {
      addresses[op] = functions.applyAsLong(ApiTable.command(op).name());
    }
    System.arraycopy(arguments, 0, words, 0, arguments.length);
    return addresses[op] == 0 ? 0 : lwjgl.call(addresses[op], words);
  }

  @Override
  public ByteBuffer mapped(long address, int length) {
    byte[] bytes = new byte[length];
    NativeMemory.copy(null, address, bytes, 0, length);
    return ByteBuffer.wrap(bytes);
  }
}
