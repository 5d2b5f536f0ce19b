package dev.gltape.internal.trace.binary;

import dev.gltape.internal.trace.CallRun;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;

/** Reads a packed column of floats or doubles, through a small array that is quick to index. */
final class FixedWords {
  private static final int MOST_AT_ONCE = 2048;

  private final IntBuffer column;
  private final int[] words;
  private int at;
  private int end;

  FixedWords(byte[] bytes, int start, int length) {
    column = ByteBuffer.wrap(bytes, start, length).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
    words = new int[Math.min(column.remaining(), MOST_AT_ONCE) + CallRun.SPARE_WORDS];
  }

  /** The array that {@link #takeInPlace} gives indices into. */
  int[] words() {
    return words;
  }

  /** Passes over some words and returns the first's index; -1 if they are not in the array yet. */
  int takeInPlace(int count) {
    if (count > end - at) {
      return -1;
    }
    at += count;
    return at - count;
  }

  long next32() throws MalformedChunkException {
    if (at == end) {
      refill();
    }
    return words[at++] & 0xffffffffL;
  }

  long next64() throws MalformedChunkException {
    return next32() | next32() << Integer.SIZE;
  }

  private void refill() throws MalformedChunkException {
    at = 0;
    end = Math.min(column.remaining(), words.length - CallRun.SPARE_WORDS);
    if (end == 0) {
      throw new MalformedChunkException("a column of numbers ends too soon");
    }
    column.get(words, 0, end);
  }
}
