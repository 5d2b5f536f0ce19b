package dev.gltape.internal.trace.apitrace;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gltape.internal.trace.binary.BinaryFormat;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** The basic types of the decompressed stream. */
final class ByteReader {
  private static final int MAX_NAME = 1 << 16;

  private final InputStream in;
  private final byte[] buffer = new byte[1 << 16];
  private int at;
  private int limit;

  ByteReader(InputStream in) {
    this.in = in;
  }

  boolean atEnd() throws IOException {
    if (at == limit) {
      at = 0;
      limit = Math.max(0, in.read(buffer));
    }
    return limit == 0;
  }

  int readByte() throws IOException {
    if (atEnd()) {
      throw new EOFException();
    }
    return buffer[at++] & 0xff;
  }

  long readUint() throws IOException {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      int next = readByte();
      value |= (long) (next & 0x7f) << shift;
      if (next < 0x80) {
        return value;
      }
    }
    throw new IOException("a number has more than 64 bits");
  }

  int readCount(int max) throws IOException {
    long count = readUint();
    if (count < 0 || count > max) {
      throw new IOException("a count of " + Long.toUnsignedString(count) + " is over " + max);
    }
    return (int) count;
  }

  long readLittleEndian(int bytes) throws IOException {
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      value |= (long) readByte() << (Byte.SIZE * i);
    }
    return value;
  }

  String readName() throws IOException {
    return new String(readBytes(MAX_NAME), UTF_8);
  }

  byte[] readBytes() throws IOException {
    return readBytes(BinaryFormat.MAX_MEMORY);
  }

  /** Allocates only as the bytes arrive, whatever length the stream claims. */
  private byte[] readBytes(int max) throws IOException {
    int length = readCount(max);
    byte[] bytes = new byte[Math.min(length, 2 << 20)];
    int filled = 0;
    while (filled < length) {
      if (atEnd()) {
        throw new EOFException();
      }
      if (filled == bytes.length) {
        bytes = Arrays.copyOf(bytes, (int) Math.min(length, 4L * filled));
      }
      int count = Math.min(bytes.length - filled, limit - at);
      System.arraycopy(buffer, at, bytes, filled, count);
      at += count;
      filled += count;
    }
    return bytes;
  }
}
