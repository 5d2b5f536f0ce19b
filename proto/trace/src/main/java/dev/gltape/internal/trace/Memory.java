package dev.gltape.internal.trace;

import dev.gltape.internal.table.ValueType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Typed access to the little-endian memory that calls hold. */
public final class Memory {
  private Memory() {}

  public static ByteBuffer allocate(int size) {
    return wrap(new byte[size]);
  }

  public static ByteBuffer wrap(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  public static byte[] toArray(ByteBuffer memory) {
    byte[] bytes = new byte[memory.limit()];
    memory.get(0, bytes);
    return bytes;
  }

  public static ByteBuffer copyOf(ByteBuffer memory) {
    return wrap(toArray(memory));
  }

  /** An element, in the form of {@link Call#value}. */
  public static long element(ByteBuffer memory, ValueType type, int index) {
    return type.normalize(
        switch (type.size()) {
          case 1 -> memory.get(index);
          case 2 -> memory.getShort(2 * index);
          case 4 -> memory.getInt(4 * index);
          default -> memory.getLong(8 * index);
        });
  }

  public static void setElement(ByteBuffer memory, ValueType type, int index, long value) {
    switch (type.size()) {
      case 1 -> memory.put(index, (byte) value);
      case 2 -> memory.putShort(2 * index, (short) value);
      case 4 -> memory.putInt(4 * index, (int) value);
      default -> memory.putLong(8 * index, value);
    }
  }
}
