package dev.gltape.internal.drain;

import dev.gltape.internal.ring.Records;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.trace.PlainCalls;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;

/** Finds runs of plain calls in a lane. It works on a copy, since an array is quicker to walk. */
final class PlainCallFinder {
  /** Small enough to stay in the processor's cache. */
  private static final int WINDOW_WORDS = 4096;

  /** A call that starts nearer than this to the window's end may not be all in it. */
  private static final int LONGEST_CALL_WORDS = 2 * Command.MAX_SLOTS + 2;

  private final IntBuffer lane;
  private final int[] window = new int[WINDOW_WORDS + PlainCalls.SPARE_WORDS];
  private final PlainCalls run = new PlainCalls(window);

  /** For each command that has been met, the header of a sound call. */
  private final int[] headers = new int[ApiTable.size()];

  private long windowLap;

  /** The window holds the lane's words from the one to before the other. */
  private int windowStart;

  private int windowEnd;
  private int runEnd;

  PlainCallFinder(ByteBuffer bytes) {
    lane = bytes.duplicate().clear().order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
  }

  /** Lets runs have calls with this header, which has been checked against the API table. */
  void admit(int header) {
    headers[Records.detail(header)] = header;
  }

  /** Some or all of the plain calls that start at one byte of this lap and end by another. */
  PlainCalls find(long lap, int from, int to, long firstNumber) {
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
          || window[after] != Records.RETURN
          || command >= headers.length
          || header != headers[command]
          || header == 0) {
        break;
      }
      run.add(command, at + 1);
      at = after + 1;
    }
    return at;
  }
}
