package dev.gltape.internal.spec.call;

import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.schema.Failure;
import dev.gltape.internal.table.ValueType;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.Memory;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** The numbers that a command takes, of whatever type. Reused from call to call. */
public final class Values {
  private double[] numbers;
  private int count;
  private ValueType type = ValueType.FLOAT;
  private boolean vector;

  public Values() {
    numbers = new double[4];
  }

  private Values(Values original) {
    numbers = Arrays.copyOf(original.numbers, original.count);
    count = original.count;
    type = original.type;
    vector = original.vector;
  }

  public Values copy() {
    return new Values(this);
  }

  /** Takes the call's values from a slot to its last parameter. */
  public Values loadScalars(Call call, int firstSlot, ValueType scalarType) {
    start(call.command().parameterCount() - firstSlot, scalarType, false);
    for (int i = 0; i < count; i++) {
      numbers[i] = number(call.value(firstSlot + i), type);
    }
    return this;
  }

  /** Takes no more than so many of the elements behind a pointer. */
  public Values loadVector(Call call, int slot, ValueType elementType, int most) {
    ByteBuffer memory = call.memory(slot);
    if (memory == null) {
      start(0, elementType, true);
      return this;
    }
    start(Math.min(most, memory.limit() / elementType.size()), elementType, true);
    for (int i = 0; i < count; i++) {
      numbers[i] = number(Memory.element(memory, type, i), type);
    }
    return this;
  }

  private void start(int newCount, ValueType newType, boolean isVector) {
    count = newCount;
    type = newType;
    vector = isVector;
    if (numbers.length < count) {
      numbers = new double[count];
    }
  }

  /** The number that a call's slot of this type stands for. */
  public static double number(long bits, ValueType type) {
    if (type == ValueType.FLOAT) {
      return Float.intBitsToFloat((int) bits);
    }
    return type == ValueType.DOUBLE ? Double.longBitsToDouble(bits) : (double) bits;
  }

  public int count() {
    return count;
  }

  public ValueType type() {
    return type;
  }

  /** Whether the numbers came through a pointer. */
  public boolean isVector() {
    return vector;
  }

  public double get(int index) {
    if (index >= count) {
      throw new TargetException(Failure.Kind.BAD_TRACE, "it reads more than the trace holds");
    }
    return numbers[index];
  }

  public float getFloat(int index) {
    return (float) get(index);
  }

  /** The low 32 bits of an integer; a float is rounded to nearest. */
  public int getInt(int index) {
    return type.isFloatingPoint() ? Results.roundToInt(get(index)) : (int) (long) get(index);
  }

  /** An integer mapped onto 0..1, or -1..1 when signed, as colours and normals are. */
  public float normalized(int index) {
    double value = get(index);
    if (type.isFloatingPoint()) {
      return (float) value;
    }
    double largest = (double) (-1L >>> (Long.SIZE - Byte.SIZE * type.size()));
    return (float) ((type.isSignedInteger() ? 2 * value + 1 : value) / largest);
  }
}
