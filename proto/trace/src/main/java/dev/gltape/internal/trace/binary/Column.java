package dev.gltape.internal.trace.binary;

import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.WireFormat;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A growing run of protobuf-encoded values. Unlike a message builder, it is reused. */
final class Column {
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final int INITIAL_SIZE = 1 << 12;
  private static final int MAX_KEPT_SIZE = 32 << 20;
  private static final int MAX_VARINT_SIZE = 10;

  private byte[] bytes = new byte[INITIAL_SIZE];
  private int size;

  byte[] bytes() {
    return bytes;
  }

  int size() {
    return size;
  }

  void clear() {
    size = 0;
    if (bytes.length > MAX_KEPT_SIZE) {
      bytes = new byte[INITIAL_SIZE];
    }
  }

  void addVarint(long value) {
    reserve(MAX_VARINT_SIZE);
    long rest = value;
    while ((rest & ~0x7fL) != 0) {
      bytes[size++] = (byte) (rest | 0x80);
      rest >>>= 7;
    }
    bytes[size++] = (byte) rest;
  }

  void addSigned(long value) {
    addVarint(CodedOutputStream.encodeZigZag64(value));
  }

  void addFixed32(int value) {
    reserve(Integer.BYTES);
    INTS.set(bytes, size, value);
    size += Integer.BYTES;
  }

  void addFixed64(long value) {
    addFixed32((int) value);
    addFixed32((int) (value >>> Integer.SIZE));
  }

  void addBytes(ByteBuffer source) {
    reserve(source.limit());
    source.get(0, bytes, size, source.limit());
    size += source.limit();
  }

  /** Adds a whole length-delimited field. */
  void addField(int number, byte[] value, int length) {
    addVarint(number << 3 | WireFormat.WIRETYPE_LENGTH_DELIMITED);
    addVarint(length);
    addBytes(ByteBuffer.wrap(value, 0, length));
  }

  void addField(int number, byte[] value) {
    addField(number, value, value.length);
  }

  private void reserve(int more) {
    if (more > bytes.length - size) {
      grow((long) size + more);
    }
  }

  private void grow(long needed) {
    bytes = Arrays.copyOf(bytes, Math.toIntExact(needed + Math.min(needed, MAX_KEPT_SIZE)));
  }
}
