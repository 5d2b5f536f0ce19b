package dev.gltape.internal.trace;

import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.ValueType;

/**
 * A run of calls that have neither memory nor a result, as nearly all have. Their arguments stay
 * where they are in an array of words, packed as {@link Command#argumentWords} says.
 */
public final class PlainCalls {
  /** A writer may read so many words past the last call's, and the array must have them. */
  public static final int SPARE_WORDS = 4;

  private final int[] words;
  private final int[] commandIds;
  private final int[] starts;
  private int count;
  private long firstNumber;
  private final Call unpacked = new Call(ApiTable.command(0));

  /** Has room for as many calls as there are words. */
  public PlainCalls(int[] words) {
    this.words = words;
    commandIds = new int[words.length];
    starts = new int[words.length];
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
    commandIds[count] = commandId;
    starts[count++] = firstArgument;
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
    return commandIds[index];
  }

  /** Where in {@link #words} a call's arguments start. */
  public int start(int index) {
    return starts[index];
  }

  /** One of them as an ordinary call, valid until another is asked for. */
  public Call call(int index) {
    unpacked.reset(ApiTable.command(commandIds[index]), firstNumber + index);
    unpack(words, starts[index], unpacked);
    return unpacked;
  }

  public void readAll(TraceSink sink) {
    for (int index = 0; index < count; index++) {
      sink.call(call(index));
    }
  }
}
