package dev.gltape.internal.trace.binary;

import com.google.protobuf.CodedInputStream;

/** Reads a packed column of varints. It is much quicker on a new JVM than protobuf's reader. */
final class Varints {
  private final byte[] bytes;
  private final int end;
  private int at;

  Varints(byte[] bytes, int start, int length) {
    this.bytes = bytes;
    at = start;
    end = start + length;
  }

  boolean hasNext() {
    return at < end;
  }

  long next() throws MalformedChunkException {
    return at < end && bytes[at] >= 0 ? bytes[at++] : nextLong();
  }

  /** The next value if it has one or two bytes, and otherwise 0. It stays unread. */
  int peekShort() {
    if (at + 1 >= end) {
      return 0;
    }
    int low = bytes[at];
    int high = bytes[at + 1];
    return low >= 0 ? low : high > 0 ? high << 7 | (low & 0x7f) : 0;
  }

  /** Passes over the value that {@link #peekShort} gave. */
  void skipShort(int value) {
    at += value < 0x80 ? 1 : 2;
  }

  long nextSigned() throws MalformedChunkException {
    return CodedInputStream.decodeZigZag64(next());
  }

  private long nextLong() throws MalformedChunkException {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE && at < end; shift += 7) {
      byte next = bytes[at++];
      value |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return value;
      }
    }
    throw new MalformedChunkException("a column of numbers ends too soon");
  }
}
