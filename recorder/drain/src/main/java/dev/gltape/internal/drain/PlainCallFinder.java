package dev.gltape.internal.drain;

import dev.gltape.internal.ring.Records;
import dev.gltape.internal.trace.PlainCalls;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;

/** Finds runs of plain calls in a lane. It works on a copy, since an array is quicker to walk. */
final class PlainCallFinder {
  /** Small enough to stay in the processor's cache. */
  private static final int WINDOW_WORDS = 4096;

  /** A call that starts nearer than this to the window's end may not be all in it. */
  private static final int LONGEST_CALL_WORDS = PlainCalls.MAX_PARAMETERS + 2;

  private final LongBuffer lane;
  private final long[] window = new long[WINDOW_WORDS];
  private final PlainCalls run = new PlainCalls(window);
  private long windowLap;

  /** The window holds the lane's words from the one to before the other. */
  private int windowStart;

  private int windowEnd;
  private int runEnd;

  PlainCallFinder(ByteBuffer bytes) {
    lane = bytes.duplicate().clear().order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
  }

  /** Some or all of the plain calls that start at one byte of this lap and end by another. */
  PlainCalls find(long lap, int from, int to) {
    int first = from / Long.BYTES;
    int last = Math.min(to / Long.BYTES, lane.capacity());
    if (lap != windowLap || first + LONGEST_CALL_WORDS > windowEnd) {
      windowLap = lap;
      windowStart = first;
      windowEnd = Math.min(last, first + WINDOW_WORDS);
      lane.get(first, window, 0, windowEnd - first);
    }
    run.clear();
    int stop = collect(first - windowStart, Math.min(last, windowEnd) - windowStart);
    runEnd = (windowStart + stop) * Long.BYTES;
    return run;
  }

  /** The byte after the run that was found last. */
  int end() {
    return runEnd;
  }

  private int collect(int first, int limit) {
    int at = first;
    while (at < limit) {
      long header = window[at];
      int count = Records.words(header);
      int after = at + 1 + count;
      if (Records.kind(header) != Records.CALL
          || after >= limit
          || window[after] != Records.RETURN
          || count > PlainCalls.MAX_PARAMETERS
          || count != Arguments.of(Records.detail(header)).count()) {
        break;
      }
      run.add(Records.detail(header), at + 1);
      at = after + 1;
    }
    return at;
  }
}
