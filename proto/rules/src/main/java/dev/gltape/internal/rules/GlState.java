package dev.gltape.internal.rules;

import static dev.gltape.internal.gl.GL.GL_BUFFER_ACCESS_FLAGS;
import static dev.gltape.internal.gl.GL.GL_BUFFER_IMMUTABLE_STORAGE;
import static dev.gltape.internal.gl.GL.GL_BUFFER_MAPPED;
import static dev.gltape.internal.gl.GL.GL_BUFFER_SIZE;
import static dev.gltape.internal.gl.GL.GL_BUFFER_STORAGE_FLAGS;
import static dev.gltape.internal.gl.GL.GL_MAP_PERSISTENT_BIT;
import static dev.gltape.internal.gl.GL.GL_MAP_READ_BIT;

import dev.gltape.internal.gl.Op;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.Parameter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Asks one context about its state, without allocating. Keep one for each context. */
public final class GlState {
  /** Room for the values of any query that has a fixed number of them. */
  private static final int ANSWER_BYTES = 256;

  private final GlQuery gl;
  private final ContextFeatures features;
  private final long[] values = new long[GlQuery.MAX_PARAMETERS];
  private final @Nullable ByteBuffer[] memory = new ByteBuffer[GlQuery.MAX_PARAMETERS];
  private final ByteBuffer answer = allocate(ANSWER_BYTES);
  private ByteBuffer bufferBytes = allocate(0);

  public GlState(GlQuery gl, ContextFeatures features) {
    this.gl = gl;
    this.features = features;
  }

  static ByteBuffer allocate(int size) {
    return ByteBuffer.allocateDirect(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  public ContextFeatures features() {
    return features;
  }

  public boolean has(Feature feature) {
    return features.has(feature);
  }

  public int integer(int pname) {
    return (int) ask(Op.glGetIntegerv, pname);
  }

  /** A state variable, or 0 in a context without the feature that brings it. */
  public int integer(Feature feature, int pname) {
    return has(feature) ? integer(pname) : 0;
  }

  public boolean isEnabled(int capability) {
    return ask(Op.glIsEnabled, capability) != 0;
  }

  /** The buffer bound to a target, or 0. */
  public int bound(BufferBinding binding) {
    return integer(binding.feature(), binding.pname());
  }

  public long ask(int op, long first) {
    return ask(op, first, 0, 0, 0);
  }

  public long ask(int op, long first, long second) {
    return ask(op, first, second, 0, 0);
  }

  public long ask(int op, long first, long second, long third) {
    return ask(op, first, second, third, 0);
  }

  /**
   * Gives the first value behind the command's last parameter if it is an output, else its result.
   */
  public long ask(int op, long first, long second, long third, long fourth) {
    Command command = ApiTable.command(op);
    values[0] = first;
    values[1] = second;
    values[2] = third;
    values[3] = fourth;
    int last = command.parameterCount() - 1;
    Parameter output = command.slot(last);
    if (!output.isOutput()) {
      return command.result().passedType().normalize(gl.run(command, values, memory));
    }
    memory[last] = answer.putLong(0, 0);
    gl.run(command, values, memory);
    memory[last] = null;
    return output.elementType().normalize(answer.getLong(0));
  }

  /** A later value of the last integer query. */
  int answer(int index) {
    return answer.getInt(Integer.BYTES * index);
  }

  /** Runs a command with any arguments: each is a {@link Number} or a direct buffer. */
  long run(int op, Object... arguments) {
    for (int slot = 0; slot < arguments.length; slot++) {
      values[slot] = arguments[slot] instanceof Number number ? number.longValue() : 0;
      memory[slot] = arguments[slot] instanceof ByteBuffer bytes ? bytes : null;
    }
    long result = gl.run(ApiTable.command(op), values, memory);
    Arrays.fill(memory, null);
    return result;
  }

  /**
   * Reads from the buffer bound to a target. The bytes are valid until the next read.
   *
   * @return fewer bytes than asked for where the buffer ends first; null if it cannot be read
   */
  public @Nullable ByteBuffer readBuffer(BufferBinding binding, long offset, long size) {
    int target = binding.target();
    long end = Integer.toUnsignedLong(bufferParameter(target, GL_BUFFER_SIZE));
    long wanted = offset < 0 ? 0 : Math.max(0, Math.min(size, end - offset));
    if (wanted > Integer.MAX_VALUE) {
      return null;
    }
    int length = (int) wanted;
    if (bufferBytes.capacity() < length) {
      bufferBytes = allocate(length);
    }
    bufferBytes.clear().limit(length);
    boolean read =
        length == 0 || (features.isEs() ? readMapped(target, offset) : readCopy(target, offset));
    return read ? bufferBytes : null;
  }

  private boolean readCopy(int target, long offset) {
    if (bufferParameter(target, GL_BUFFER_MAPPED) != 0
        && !(has(Feature.BUFFER_STORAGE)
            && (bufferParameter(target, GL_BUFFER_ACCESS_FLAGS) & GL_MAP_PERSISTENT_BIT) != 0)) {
      return false;
    }
    memory[3] = bufferBytes;
    values[0] = target;
    values[1] = offset;
    values[2] = bufferBytes.limit();
    gl.run(ApiTable.command(Op.glGetBufferSubData), values, memory);
    memory[3] = null;
    return true;
  }

  private boolean readMapped(int target, long offset) {
    if (!has(Feature.MAP_RANGE) || bufferParameter(target, GL_BUFFER_MAPPED) != 0) {
      return false;
    }
    if (has(Feature.BUFFER_STORAGE)
        && bufferParameter(target, GL_BUFFER_IMMUTABLE_STORAGE) != 0
        && (bufferParameter(target, GL_BUFFER_STORAGE_FLAGS) & GL_MAP_READ_BIT) == 0) {
      return false;
    }
    int length = bufferBytes.limit();
    long address = ask(Op.glMapBufferRange, target, offset, length, GL_MAP_READ_BIT);
    if (address == 0) {
      return false;
    }
    ByteBuffer mapped = gl.mapped(address, length);
    if (mapped != null) {
      bufferBytes.put(0, mapped, 0, length);
    }
    ask(Op.glUnmapBuffer, target);
    return mapped != null;
  }

  private int bufferParameter(int target, int pname) {
    return (int) ask(Op.glGetBufferParameteriv, target, pname);
  }
}
