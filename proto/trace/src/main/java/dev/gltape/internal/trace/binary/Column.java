package dev.gltape.internal.trace.binary;

import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.WireFormat;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A growing run of protobuf-encoded values. Unlike a message builder, it is reused. */
final class Column {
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

  /** The bytes, with room for so many more, for a caller that then sets the size. */
  byte[] room(int more) {
    reserve(more);
    return bytes;
  }

  void setSize(int filled) {
    size = filled;
  }

  void clear() {
    size = 0;
    if (bytes.length > MAX_KEPT_SIZE) {
      bytes = new byte[INITIAL_SIZE];
    }
  }

  void addVarint(long value) {
    if (value >>> 7 == 0 && size < bytes.length) {
      bytes[size++] = (byte) value;
    } else {
      addLongVarint(value);
    }
  }

  private void addLongVarint(long value) {
    reserve(MAX_VARINT_SIZE);
    long rest = value;
    while (rest >>> 7 != 0) {
      bytes[size++] = (byte) (rest | 0x80);
      rest >>>= 7;
    }
    bytes[size++] = (byte) rest;
  }

  void addSigned(long value) {
    addVarint(CodedOutputStream.encodeZigZag64(value));
  }

  void addBytes(ByteBuffer source) {
    reserve(source.limit());
    source.get(0, bytes, size, source.limit());
    size += source.limit();
  }

  /** Adds the first bytes of some little-endian words. */
  void addBytes(int[] words, int start, int length) {
    byte[] target = room(length + Integer.BYTES);
    for (int from = start, to = size, end = size + length; to < end; to += Integer.BYTES) {
      int word = words[from++];
      target[to] = (byte) word;
      target[to + 1] = (byte) (word >>> 8);
      target[to + 2] = (byte) (word >>> 16);
      target[to + 3] = (byte) (word >>> 24);
    }
    size += length;
  }

  /** Adds what comes before the content of a length-delimited field. */
  void startField(int number, int length) {
    addVarint(number << 3 | WireFormat.WIRETYPE_LENGTH_DELIMITED);
    addVarint(length);
  }

  /** Adds a length-delimited field, and returns its content for the caller to fill. */
  ByteBuffer reserveField(int number, int length) {
    startField(number, length);
    reserve(length);
    size += length;
    return ByteBuffer.wrap(bytes, size - length, length).slice().order(ByteOrder.LITTLE_ENDIAN);
  }

  void addField(int number, byte[] content) {
    reserveField(number, content.length).put(content);
  }

  /** Empties this column into a field of a message. */
  void moveTo(Column message, int field) {
    if (size > 0) {
      message.reserveField(field, size).put(bytes, 0, size);
      clear();
    }
  }

  private void reserve(int more) {
    if (more > bytes.length - size) {
      long needed = (long) size + more;
      bytes = Arrays.copyOf(bytes, Math.toIntExact(needed + Math.min(needed, MAX_KEPT_SIZE)));
    }
  }
}
