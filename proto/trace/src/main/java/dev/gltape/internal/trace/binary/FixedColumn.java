package dev.gltape.internal.trace.binary;

import java.util.Arrays;

/** A growing run of floats or doubles, as 32-bit words. */
final class FixedColumn {
  private int[] words = new int[1 << 10];
  private int count;

  /** In bytes. */
  int size() {
    return Integer.BYTES * count;
  }

  void addFixed32(int bits) {
    room(1)[count++] = bits;
  }

  void addFixed64(long bits) {
    addFixed32((int) bits);
    addFixed32((int) (bits >>> Integer.SIZE));
  }

  int count() {
    return count;
  }

  /** The words, with room for so many more, for a caller that then sets the count. */
  int[] room(int more) {
    if (count + more > words.length) {
      words = Arrays.copyOf(words, 2 * (count + more));
    }
    return words;
  }

  void setCount(int filled) {
    count = filled;
  }

  /** Empties this column into a field of a message. */
  void moveTo(Column message, int field) {
    if (count > 0) {
      message.reserveField(field, size()).asIntBuffer().put(words, 0, count);
      count = 0;
    }
  }
}
