package dev.gltape.internal.spec.call;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gltape.internal.table.StateVariable;
import dev.gltape.internal.table.ValueType;
import dev.gltape.internal.trace.Memory;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Fills an output pointer, converting as queries do. What does not fit is dropped. */
public final class Results {
  private final @Nullable ByteBuffer memory;
  private final ValueType type;
  private int next;

  public Results(@Nullable ByteBuffer memory, ValueType type) {
    this.memory = memory;
    this.type = type;
  }

  public ValueType type() {
    return type;
  }

  /** Rounds half away from zero, and saturates. */
  public static int roundToInt(double value) {
    return (int) (value + Math.copySign(0.5, value));
  }

  public void put(double value) {
    putBits(
        switch (type) {
          case BOOLEAN -> value != 0 ? 1 : 0;
          case FLOAT -> Float.floatToRawIntBits((float) value);
          case DOUBLE -> Double.doubleToRawLongBits(value);
          case INT -> roundToInt(value);
          default -> Math.round(value);
        });
  }

  public void putBoolean(boolean value) {
    put(value ? 1 : 0);
  }

  /** Appends a value of this kind: an integer query scales a colour. */
  public void put(StateVariable.Type kind, double value) {
    boolean integer = type == ValueType.INT || type == ValueType.INT64;
    if (kind == StateVariable.Type.COLOR && integer) {
      putBits((int) (value * Integer.MAX_VALUE));
    } else {
      put(value);
    }
  }

  /** Appends an element as it is, in the form of {@code Call.value}. */
  public void putBits(long bits) {
    if (memory != null && next < memory.limit() / type.size()) {
      Memory.setElement(memory, type, next++, bits);
    }
  }

  /** Writes as much of a string as fits before its NUL, and returns that length. */
  public int putText(String text, int bufferSize) {
    if (bufferSize <= 0) {
      return 0;
    }
    byte[] bytes = text.getBytes(UTF_8);
    int length = Math.min(bytes.length, bufferSize - 1);
    for (int i = 0; i < length; i++) {
      putBits(bytes[i]);
    }
    putBits(0);
    return length;
  }
}
