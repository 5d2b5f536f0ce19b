package dev.gltape.internal.trace.apitrace;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;

/** An argument or result as apitrace stores it. */
sealed interface Value {
  /** The value as an integer or a handle; an array stands for its first element. */
  default long number() {
    return 0;
  }

  default List<Value> elements() {
    return List.of();
  }

  /** An integer, a boolean, an enumerant, a mask or a pointer. */
  record Whole(long value) implements Value {
    static final Value ZERO = new Whole(0);

    @Override
    public long number() {
      return value;
    }
  }

  /** A float or a double, as its bits. */
  record Real(long bits, boolean isFloat) implements Value {
    double value() {
      return isFloat ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits);
    }

    @Override
    public long number() {
      return (long) value();
    }
  }

  /** A blob, or a string without its NUL. */
  record Bytes(ByteBuffer bytes, boolean isString) implements Value {}

  record Array(List<Value> elements) implements Value {
    @Override
    public long number() {
      return elements.isEmpty() ? 0 : elements.get(0).number();
    }
  }

  record Struct(Map<String, Value> members) implements Value {
    /** An XVisualInfo is known by its id. */
    @Override
    public long number() {
      return members.getOrDefault("visualid", Whole.ZERO).number();
    }
  }
}
