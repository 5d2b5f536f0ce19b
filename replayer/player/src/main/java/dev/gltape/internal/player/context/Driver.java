package dev.gltape.internal.player.context;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.Memory;
import java.nio.ByteBuffer;
import java.util.function.Consumer;

/** Makes GL calls that are not in the trace. A command is named by its {@code Op} id. */
public final class Driver {
  /** More than any context has error flags; a lost context reports errors for ever. */
  private static final int MAX_ERROR_FLAGS = 8;

  private final Consumer<Call> backend;
  private final Call getError = new Call(ApiTable.command(Op.glGetError));
  private final Call getInteger = new Call(ApiTable.command(Op.glGetIntegerv));
  private final ByteBuffer integers = Memory.allocate(4 * Integer.BYTES);

  public Driver(Consumer<Call> backend) {
    this.backend = backend;
  }

  public void execute(Call call) {
    backend.accept(call);
  }

  /**
   * Runs a call. An argument is an {@code Integer}, {@code Long}, {@code Float}, {@code Double},
   * {@code String} (each char a byte) or {@code ByteBuffer}.
   */
  public Call call(int op, Object... arguments) {
    Command command = ApiTable.command(op);
    Call call = new Call(command);
    for (int slot = 0; slot < command.parameterCount(); slot++) {
      Object argument = arguments[slot];
      if (argument instanceof ByteBuffer memory) {
        call.setMemory(slot, memory);
      } else if (argument instanceof String text) {
        call.setMemory(slot, Memory.wrap(text.concat("\0").getBytes(ISO_8859_1)));
      } else if (argument instanceof Float value) {
        call.setValue(slot, Integer.toUnsignedLong(Float.floatToRawIntBits(value)));
      } else if (argument instanceof Double value) {
        call.setValue(slot, Double.doubleToRawLongBits(value));
      } else {
        long value = ((Number) argument).longValue();
        call.setValue(slot, command.slot(slot).passedType().normalize(value));
      }
    }
    backend.accept(call);
    return call;
  }

  public int result(int op, Object... arguments) {
    return (int) call(op, arguments).result();
  }

  /** Runs a query whose last parameter receives the answer, which is zero if it gives none. */
  public ByteBuffer query(int op, int bytes, Object... leading) {
    Object[] arguments = new Object[leading.length + 1];
    System.arraycopy(leading, 0, arguments, 0, leading.length);
    ByteBuffer answer = Memory.allocate(bytes);
    arguments[leading.length] = answer;
    call(op, arguments);
    return answer;
  }

  public int queryInteger(int op, Object... leading) {
    return query(op, 4 * Integer.BYTES, leading).getInt(0);
  }

  /** Runs a query that ends in a buffer's size, a length and the buffer. */
  public String queryText(int op, int length, Object... leading) {
    int size = Math.max(length, 0) + 1;
    Object[] arguments = new Object[leading.length + 2];
    System.arraycopy(leading, 0, arguments, 0, leading.length);
    arguments[leading.length] = size;
    arguments[leading.length + 1] = 0;
    return text(query(op, size, arguments));
  }

  public int getInteger(int pname) {
    getInteger.setValue(0, Integer.toUnsignedLong(pname));
    getInteger.setMemory(1, integers.putInt(0, 0));
    backend.accept(getInteger);
    return integers.getInt(0);
  }

  public boolean isEnabled(int capability) {
    return result(Op.glIsEnabled, capability) != 0;
  }

  /** The result of {@code glGetString} or {@code glGetStringi}; empty for a null one. */
  public String getString(int op, Object... arguments) {
    Call call = call(op, arguments);
    ByteBuffer text = call.memory(call.command().resultSlot());
    return text == null ? "" : text(text);
  }

  /** Clears the error flags, and returns the first that was set. */
  public int takeError() {
    backend.accept(getError);
    int first = (int) getError.result();
    for (int i = 0; i < MAX_ERROR_FLAGS && getError.result() != GL.GL_NO_ERROR; i++) {
      backend.accept(getError);
    }
    return first;
  }

  /** The bytes up to the first NUL, each as one char. */
  public static String text(ByteBuffer memory) {
    int length = 0;
    while (length < memory.limit() && memory.get(length) != 0) {
      length++;
    }
    byte[] bytes = new byte[length];
    memory.get(0, bytes);
    return new String(bytes, ISO_8859_1);
  }
}
