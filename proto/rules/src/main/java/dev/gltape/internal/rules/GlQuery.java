package dev.gltape.internal.rules;

import dev.gltape.internal.table.Command;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The current context, as far as the rules need it. They make only calls that raise no error. */
public interface GlQuery {
  /** The most parameters that a command given to {@link #run} has. */
  int MAX_PARAMETERS = 7;

  /**
   * Runs a command whose parameters are all integers or pointers, unrecorded and unremapped.
   *
   * @param memory by slot, a pointer's direct little-endian memory from 0 to its limit; where this
   *     is null the slot's value is passed
   * @return the command's result; anything when it has none
   */
  long run(Command command, long[] values, @Nullable ByteBuffer[] memory);

  /**
   * The bytes at an address that a map call returned, or null if they cannot be seen. GL ES has no
   * other way to read a buffer.
   */
  @Nullable ByteBuffer mapped(long address, int length);
}
