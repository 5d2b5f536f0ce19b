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
    reserve(1);
    words[count++] = bits;
  }

  void addFixed64(long bits) {
    addFixed32((int) bits);
    addFixed32((int) (bits >>> Integer.SIZE));
  }

  /** Adds one to four words. It copies four whatever their number, which spares a loop. */
  void addFew(int[] source, int at, int number) {
    reserve(4);
    int[] target = words;
    int to = count;
    target[to] = source[at];
    target[to + 1] = source[at + 1];
    target[to + 2] = source[at + 2];
    target[to + 3] = source[at + 3];
    count = to + number;
  }

  /** Empties this column into a field of a message. */
  void moveTo(Column message, int field) {
    if (count > 0) {
      message.reserveField(field, size()).asIntBuffer().put(words, 0, count);
      count = 0;
    }
  }

  private void reserve(int more) {
    if (count + more > words.length) {
      words = Arrays.copyOf(words, 2 * words.length);
    }
  }
}
