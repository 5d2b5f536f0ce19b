package dev.gltape.internal.trace;

import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;

/**
 * A run of calls that have neither memory nor a result, as nearly all have. A writer takes them
 * several times faster so than one {@link Call} at a time. Their arguments stay where they are in
 * an array of words, and may have anything in the bits above their type's.
 */
public final class PlainCalls {
  /** The most parameters that such a call may have. */
  public static final int MAX_PARAMETERS = 16;

  private final long[] words;
  private final int[] commandIds;
  private final int[] starts;
  private int count;

  /** Has room for as many calls as there are words. */
  public PlainCalls(long[] words) {
    this.words = words;
    commandIds = new int[words.length];
    starts = new int[words.length];
  }

  public void add(int commandId, int firstArgument) {
    commandIds[count] = commandId;
    starts[count++] = firstArgument;
  }

  public void clear() {
    count = 0;
  }

  public int count() {
    return count;
  }

  public long[] words() {
    return words;
  }

  public int commandId(int index) {
    return commandIds[index];
  }

  /** Where in {@link #words} a call's arguments start. */
  public int start(int index) {
    return starts[index];
  }

  /** Gives the sink each as an ordinary call, numbered from 0. */
  public void readAll(TraceSink sink) {
    Call call = new Call(ApiTable.command(0));
    for (int index = 0; index < count; index++) {
      Command command = ApiTable.command(commandIds[index]);
      call.reset(command, index);
      for (int slot = 0; slot < command.parameterCount(); slot++) {
        call.setValue(slot, command.slot(slot).passedType().normalize(words[starts[index] + slot]));
      }
      sink.call(call);
    }
  }
}
