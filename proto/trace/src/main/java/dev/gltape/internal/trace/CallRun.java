package dev.gltape.internal.trace;

import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.ValueType;
import java.nio.ByteBuffer;

/**
 * A run of small calls, as nearly all are: each has at most a result and a few bytes behind one
 * pointer. All that stays where it is in an array of words, the arguments packed as {@link
 * Command#argumentWords} says.
 */
public final class CallRun {
  /** A writer may read so many words past the last call's, and the array must have them. */
  public static final int SPARE_WORDS = 4;

  /** The most bytes behind a call's pointer. */
  public static final int MAX_MEMORY = 256;

  private static final int FIELD_BITS = 16;

  private final int[] words;

  /** For each call, its command's id above where its arguments start. Negative if it has extras. */
  private final int[] entries;

  /**
   * For a call that has any, four fields: its result's start, then its memory's start, bytes and
   * slot.
   */
  private final long[] extras;

  private int count;
  private long firstNumber;
  private final Call unpacked = new Call(ApiTable.command(0));

  /** Has room for as many calls as there are words, of which there are fewer than 65,536. */
  public CallRun(int[] words) {
    this.words = words;
    entries = new int[words.length];
    extras = new long[words.length];
  }

  /** The packed argument at an index. It may have anything in the bits above its type's. */
  public static long argument(int[] words, int at, ValueType type) {
    return type.normalize(
        type.words() == 1
            ? words[at]
            : (long) words[at + 1] << Integer.SIZE | Integer.toUnsignedLong(words[at]));
  }

  /** Sets a call's arguments to those that are packed from an index on. */
  public static void unpack(int[] words, int start, Call call) {
    Command command = call.command();
    for (int slot = 0, at = start; slot < command.parameterCount(); slot++) {
      ValueType type = command.slot(slot).passedType();
      call.setValue(slot, argument(words, at, type));
      at += type.words();
    }
  }

  public void add(int commandId, int firstArgument) {
    entries[count++] = commandId << FIELD_BITS | firstArgument;
  }

  /** Gives the last call a result, in the two words from an index on, which is not 0. */
  public void setResult(int start) {
    addExtras(start);
  }

  /** Gives a pointer of the last call 1 to {@link #MAX_MEMORY} bytes, from a word on. */
  public void setMemory(int slot, int start, int bytes) {
    addExtras((((long) slot << FIELD_BITS | bytes) << FIELD_BITS | start) << FIELD_BITS);
  }

  private void addExtras(long fields) {
    extras[count - 1] = hasOnlyArguments(count - 1) ? fields : extras[count - 1] | fields;
    entries[count - 1] |= Integer.MIN_VALUE;
  }

  /** Starts a run whose first call will have this number. */
  public void clear(long number) {
    firstNumber = number;
    count = 0;
  }

  public int count() {
    return count;
  }

  public int[] words() {
    return words;
  }

  public int commandId(int index) {
    return (entries[index] & Integer.MAX_VALUE) >>> FIELD_BITS;
  }

  /** Where in {@link #words} a call's arguments start. */
  public int start(int index) {
    return (char) entries[index];
  }

  public boolean hasOnlyArguments(int index) {
    return entries[index] >= 0;
  }

  /** 0 if the call has no result. */
  public int resultStart(int index) {
    return field(index, 0);
  }

  public int memoryStart(int index) {
    return field(index, 1);
  }

  /** 0 if the call has no memory. */
  public int memoryBytes(int index) {
    return field(index, 2);
  }

  /** -1 if the call has no memory. */
  public int memorySlot(int index) {
    return memoryBytes(index) == 0 ? -1 : field(index, 3);
  }

  private int field(int index, int number) {
    return hasOnlyArguments(index) ? 0 : (char) (extras[index] >>> (FIELD_BITS * number));
  }

  /** One of them as an ordinary call, valid until another is asked for. */
  public Call call(int index) {
    unpacked.reset(ApiTable.command(commandId(index)), firstNumber + index);
    unpack(words, start(index), unpacked);
    if (resultStart(index) != 0) {
      ValueType type = unpacked.command().result().passedType();
      unpacked.setResult(argument(words, resultStart(index), type));
    }
    if (memorySlot(index) >= 0) {
      int wordCount = (memoryBytes(index) + Integer.BYTES - 1) / Integer.BYTES;
      ByteBuffer memory = Memory.allocate(Integer.BYTES * wordCount);
      memory.asIntBuffer().put(words, memoryStart(index), wordCount);
      unpacked.setMemory(memorySlot(index), memory.limit(memoryBytes(index)));
    }
    return unpacked;
  }

  public void readAll(TraceSink sink) {
    for (int index = 0; index < count; index++) {
      sink.call(call(index));
    }
  }
}
