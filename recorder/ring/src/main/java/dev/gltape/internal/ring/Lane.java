package dev.gltape.internal.ring;

import java.nio.ByteBuffer;
import java.util.concurrent.locks.LockSupport;

/**
 * One thread's way into the ring. A call is {@link #call}, any memory that it reads, {@link
 * #enter}, the driver, any memory that it wrote, and {@link #leave}. No call allocates or throws;
 * once recording has stopped, what is written is dropped.
 */
public final class Lane {
  private static final long PAUSE_NANOS = 100_000;
  private static final int PAUSES_BETWEEN_CHECKS = 200;

  private final RingWriter ring;
  private final SharedFile control;
  private final SharedFile file;
  private final EventWriter events = new EventWriter(this);

  private ByteBuffer bytes;

  /** The bytes written so far are {@code lap + at}. */
  private long lap = -Layout.HEADER_BYTES;

  private int at = Layout.HEADER_BYTES;

  /** Up to here the lane is known to be free. */
  private int free = Layout.HEADER_BYTES;

  private long turn = -1;
  private boolean dropping;

  Lane(RingWriter ring, SharedFile control, SharedFile file) {
    this.ring = ring;
    this.control = control;
    this.file = file;
    bytes = file.bytes();
  }

  /** Everything that is not a call. An event inside a call comes before it in the trace. */
  public EventWriter events() {
    return events;
  }

  /**
   * Opens a call. An argument is an integer, a pointer, or the raw bits of a float or double; its
   * unused high bits are ignored.
   *
   * @param wideParameters a bit for each parameter of 64 bits
   */
  public void call(int command, long[] arguments, int count, int wideParameters) {
    takeTurn();
    int words = count + Integer.bitCount(wideParameters);
    shortRecord(Records.CALL, words, command);
    for (int slot = 0; slot < count; slot++) {
      if ((wideParameters >>> slot & 1) != 0) {
        value(arguments[slot]);
      } else {
        shortValue((int) arguments[slot]);
      }
    }
  }

  /** As {@link #call} and then {@link #enter}, for up to four arguments of 32 bits or fewer. */
  public void enterSmall(int command, int count, int a, int b, int c, int d) {
    takeTurn();
    reserve(3 * Long.BYTES);
    int start = at;
    ByteBuffer target = bytes;
    target.putLong(start, pair(Records.shortHeader(Records.CALL, count, command), a));
    if (count > 1) {
      target.putLong(start + Long.BYTES, pair(b, c));
    }
    if (count > 3) {
      target.putInt(start + 2 * Long.BYTES, d);
    }
    at = start + Integer.BYTES * (1 + count);
    publish();
  }

  private static long pair(int first, int second) {
    return (long) second << Integer.SIZE | (first & 0xffffffffL);
  }

  void value(long bits) {
    bytes.putLong(at, bits);
    at += Long.BYTES;
  }

  private void shortValue(int bits) {
    bytes.putInt(at, bits);
    at += Integer.BYTES;
  }

  /**
   * What the pointer in a slot points to: before {@link #enter} for an input, after the driver for
   * an output or a string result (without its NUL). Memory that is unreadable or too large makes
   * the call incomplete.
   */
  public void memory(int slot, ByteSource source, long address, long length) {
    takeTurn();
    if (fits(length)) {
      record(Records.MEMORY, 0, slot, (int) length);
      payload(source, address, (int) length);
    }
  }

  /** Memory that the call reads through a pointer given earlier, such as a client array. */
  public void clientMemory(ByteSource source, long address, long length) {
    if (fits(length)) {
      record(Records.CLIENT_MEMORY, 1, 0, (int) length);
      value(address);
      payload(source, address, (int) length);
    }
  }

  /** Says that the call touches memory that cannot be sized. The drain warns, once a command. */
  public void incomplete() {
    record(Records.INCOMPLETE, 0, 0, 0);
  }

  /** Publishes the call. From here on it survives the death of the process. */
  public void enter() {
    publish();
  }

  /** Closes a call whose result is void or was given as memory. */
  public void leave() {
    shortRecord(Records.RETURN, 0, 0);
    publish();
  }

  public void leave(long result) {
    takeTurn();
    shortRecord(Records.RETURN, 2, 0);
    value(result);
    publish();
  }

  /** Orders what follows after everything that other threads have written. */
  void takeTurn() {
    if (control.get(Layout.RING_TURN) != turn) {
      turn = control.increment(Layout.RING_TURN) + 1;
      record(Records.TURN, 1, 0, 0);
      value(turn);
    }
  }

  /** Writes a header, and makes room for its words. */
  void record(int kind, int words, int detail, int length) {
    reserve(Long.BYTES * (1 + words));
    value(Records.header(kind, words, detail, length));
  }

  private void shortRecord(int kind, int words, int detail) {
    reserve(Integer.BYTES * (1 + words));
    shortValue(Records.shortHeader(kind, words, detail));
  }

  void payload(ByteSource source, long address, int length) {
    for (int done = 0; done < length; ) {
      int piece = Math.min(length - done, Layout.PIECE_BYTES);
      reserve(Long.BYTES + Records.padded(piece));
      if (!source.copy(address + done, bytes, at + Long.BYTES, piece)) {
        record(Records.CANCEL, 0, 0, 0);
        return;
      }
      value(Records.header(Records.DATA, 0, 0, piece));
      at += Records.padded(piece);
      done += piece;
      if (done < length) {
        publish();
      }
    }
  }

  void publish() {
    if (!dropping) {
      file.set(Layout.LANE_HEAD, lap + at);
    }
  }

  private boolean fits(long length) {
    boolean fits = length >= 0 && length <= Layout.MAX_PAYLOAD_BYTES;
    if (!fits) {
      incomplete();
    }
    return fits;
  }

  /** A short header more always stays free, for a {@code WRAP}. */
  private void reserve(int size) {
    if (at + size >= free) {
      makeRoom(size);
    }
  }

  private void makeRoom(int size) {
    int end = bytes.capacity();
    int capacity = end - Layout.HEADER_BYTES;
    if (at + size >= end) {
      shortValue(Records.WRAP);
      lap += capacity;
      at = Layout.HEADER_BYTES;
    }
    for (int pauses = 1; ring.isRecording(); pauses++) {
      free = (int) Math.min(end, file.get(Layout.LANE_TAIL) + capacity - lap);
      if (at + size < free) {
        return;
      }
      publish();
      LockSupport.parkNanos(PAUSE_NANOS);
      ring.checkDrain(pauses % PAUSES_BETWEEN_CHECKS == 0);
    }
    if (!dropping) {
      // The drain may still be reading what the lane holds.
      dropping = true;
      bytes = ByteBuffer.allocateDirect(Layout.HEADER_BYTES + 2 * Layout.PIECE_BYTES);
    }
    at = Layout.HEADER_BYTES;
    free = bytes.capacity();
  }
}
