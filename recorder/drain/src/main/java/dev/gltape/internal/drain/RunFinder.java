package dev.gltape.internal.drain;

import dev.gltape.internal.ring.Records;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.trace.CallRun;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;

/** Finds runs of small calls in a lane. It works on a copy, since an array is quicker to walk. */
final class RunFinder {
  /** Small enough to stay in the processor's cache. */
  private static final int WINDOW_WORDS = 4096;

  /** A call that starts nearer than this to the window's end may not be all in it. */
  private static final int LONGEST_CALL_WORDS = 2 * Command.MAX_SLOTS + CallRun.MAX_MEMORY / 2;

  /** A MEMORY header and a DATA header, each with the length in its high half. */
  private static final int MEMORY_HEADER_WORDS = 4;

  static final int RETURN_WITH_RESULT = Records.shortHeader(Records.RETURN, 2, 0);

  private final IntBuffer lane;
  private final int[] window = new int[WINDOW_WORDS + CallRun.SPARE_WORDS];
  private final CallRun run = new CallRun(window);

  /** For each command that has been met, the header of a sound call. */
  private final int[] headers = new int[ApiTable.size()];

  /** For the same commands, a bit for each parameter that is a pointer. */
  private final int[] pointers = new int[ApiTable.size()];

  private long windowLap;

  /** The window holds the lane's words from the one to before the other. */
  private int windowStart;

  private int windowEnd;
  private int runEnd;

  RunFinder(ByteBuffer bytes) {
    lane = bytes.duplicate().clear().order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
  }

  /** Lets runs have calls with this header, which has been checked against the API table. */
  void admit(int header) {
    int id = Records.detail(header);
    if (headers[id] == 0) {
      headers[id] = header;
      Command command = ApiTable.command(id);
      for (int slot = 0; slot < command.parameterCount(); slot++) {
        pointers[id] |= command.slot(slot).isPointer() ? 1 << slot : 0;
      }
    }
  }

  /** Some or all of the small calls that start at one byte of this lap and end by another. */
  CallRun find(long lap, int from, int to, long firstNumber) {
    int first = from / Integer.BYTES;
    int last = Math.min(to / Integer.BYTES, lane.capacity());
    if (lap != windowLap || (first + LONGEST_CALL_WORDS > windowEnd && last > windowEnd)) {
      windowLap = lap;
      windowStart = first;
      windowEnd = Math.min(last, first + WINDOW_WORDS);
      lane.get(first, window, 0, windowEnd - first);
    }
    run.clear(firstNumber);
    int stop = collect(first - windowStart, Math.min(last, windowEnd) - windowStart);
    runEnd = (windowStart + stop) * Integer.BYTES;
    return run;
  }

  /** The byte after the run that was found last. */
  int end() {
    return runEnd;
  }

  private int collect(int first, int limit) {
    int at = first;
    while (at < limit) {
      int header = window[at];
      int command = Records.detail(header);
      int after = at + 1 + Records.words(header);
      if (after >= limit
          || command >= headers.length
          || header != headers[command]
          || header == 0) {
        break;
      }
      if (window[after] == Records.RETURN) {
        run.add(command, at + 1);
        at = after + 1;
      } else {
        int next = collectWithExtras(command, at, after, limit);
        if (next == at) {
          break;
        }
        at = next;
      }
    }
    return at;
  }

  /** Takes a call that has memory or a result, and returns its end; or else its start. */
  private int collectWithExtras(int command, int call, int afterArguments, int limit) {
    int bytes = memoryBytes(command, afterArguments, limit);
    int memory = afterArguments + MEMORY_HEADER_WORDS;
    int closing = bytes == 0 ? afterArguments : memory + Records.padded(bytes) / Integer.BYTES;
    boolean hasResult = closing + 2 < limit && window[closing] == RETURN_WITH_RESULT;
    if (!hasResult && (closing >= limit || window[closing] != Records.RETURN)) {
      return call;
    }
    run.add(command, call + 1);
    if (bytes > 0) {
      run.setMemory(Records.detail(window[afterArguments]), memory, bytes);
    }
    if (hasResult) {
      run.setResult(closing + 1);
    }
    return closing + (hasResult ? 3 : 1);
  }

  /** The size of a parameter's memory that follows in one small piece; 0 if none does. */
  private int memoryBytes(int command, int at, int limit) {
    if (at + MEMORY_HEADER_WORDS > limit) {
      return 0;
    }
    int slot = Records.detail(window[at]);
    int bytes = window[at + 1];
    boolean isSmallMemory =
        window[at] == Records.shortHeader(Records.MEMORY, 0, slot)
            && slot < Command.MAX_SLOTS
            && (pointers[command] >>> slot & 1) != 0
            && bytes > 0
            && bytes <= CallRun.MAX_MEMORY
            && window[at + 2] == Records.DATA
            && window[at + 3] == bytes;
    return isSmallMemory ? bytes : 0;
  }
}
