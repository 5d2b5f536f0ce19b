package dev.gltape.internal.drain;

import dev.gltape.internal.drain.RingSink.ThreadToken;
import dev.gltape.internal.ring.Layout;
import dev.gltape.internal.ring.Records;
import dev.gltape.internal.ring.SharedFile;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.CallRun;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Decodes one lane. It can stop after any record and go on from there. */
final class LaneReader {
  /** Read in steps of this size, so that a waiting tap soon has room again. */
  private static final int STEP_BYTES = 256 << 10;

  private final SharedFile file;
  private final ByteBuffer bytes;
  private final int capacity;
  private final RingSink sink;
  private final RunFinder runs;
  private final EventDecoder events = new EventDecoder();
  private final Arena arena = new Arena();
  private final Call call = new Call(ApiTable.command(0));
  private final int[] arguments = new int[2 * Command.MAX_SLOTS];
  private ThreadToken thread = new ThreadToken();

  /** The bytes read so far are {@code lap + at}. */
  private long lap = -Layout.HEADER_BYTES;

  private int at = Layout.HEADER_BYTES;
  private long turn;
  private long calls;
  private boolean inCall;

  /** The record whose payload is arriving. */
  private long header;

  private final long[] words = new long[Command.MAX_SLOTS];
  private @Nullable ByteBuffer payload;

  LaneReader(SharedFile file, RingSink sink) {
    this.file = file;
    this.sink = sink;
    bytes = file.bytes();
    runs = new RunFinder(bytes);
    capacity = bytes.capacity() - Layout.HEADER_BYTES;
  }

  SharedFile file() {
    return file;
  }

  long head() {
    return file.get(Layout.LANE_HEAD);
  }

  long position() {
    return lap + at;
  }

  long turn() {
    return turn;
  }

  boolean isFilling() {
    return head() - position() > capacity / 4;
  }

  boolean isCrowded() {
    return head() - position() > capacity / 2;
  }

  /** The ordinal of the call that the driver is running, if it returns nothing; else -1. */
  long runningVoidCall() {
    return inCall && call.command().result().isVoid() ? calls : -1;
  }

  /** Moves on to the next record with content before {@code limit}, and says if there is one. */
  boolean peek(long limit) {
    while (position() < limit) {
      switch (Records.kind(bytes.getInt(at))) {
        case Records.WRAP -> {
          lap += capacity;
          at = Layout.HEADER_BYTES;
        }
        case Records.TURN -> {
          turn = bytes.getLong(at + Long.BYTES);
          at += 2 * Long.BYTES;
        }
        default -> {
          return true;
        }
      }
    }
    return false;
  }

  /** Reads some of the present turn, up to {@code limit}. */
  void read(long limit) {
    int end = (int) Math.min(limit - lap, at + STEP_BYTES);
    while (readRun(end)) {
      int next = bytes.getInt(at);
      int kind = Records.kind(next);
      if (kind == Records.CALL) {
        openCall(next);
      } else if (kind == Records.RETURN) {
        closeCall(next);
      } else if (kind == Records.WRAP || kind == Records.TURN) {
        break;
      } else {
        readOther(bytes.getLong(at));
      }
    }
    file.set(Layout.LANE_TAIL, position());
  }

  /** Reads the small calls that come next, and says whether anything else is before the end. */
  private boolean readRun(int end) {
    if (!inCall && at < end && Records.kind(bytes.getInt(at)) == Records.CALL) {
      CallRun run = runs.find(lap, at, end, calls);
      if (run.count() > 0) {
        at = runs.end();
        calls += run.count();
        sink.thread(thread);
        sink.calls(run);
      }
    }
    return at < end;
  }

  /** Passes on the call that was running when the thread or its process ended. */
  void finish() {
    if (inCall) {
      cancelPayload();
      call.setUnfinished(true);
      emitCall();
    }
  }

  private void openCall(int next) {
    if (inCall) {
      // The program left the driver by a jump or an exception.
      finish();
    }
    int count = Records.words(next);
    Command command = ApiTable.command(Records.detail(next));
    if (count != command.argumentWords()) {
      throw new IllegalStateException(command + " with " + count + " words of arguments");
    }
    runs.admit(next);
    for (int word = 0; word < count; word++) {
      arguments[word] = bytes.getInt(at + Integer.BYTES * (1 + word));
    }
    call.reset(command, calls++);
    CallRun.unpack(arguments, 0, call);
    at += Integer.BYTES * (1 + count);
    inCall = true;
  }

  private void closeCall(int next) {
    requireCall();
    if (Records.words(next) != 0) {
      long result = bytes.getLong(at + Integer.BYTES);
      call.setResult(call.command().result().passedType().normalize(result));
    }
    at += Integer.BYTES * (1 + Records.words(next));
    emitCall();
  }

  private void emitCall() {
    inCall = false;
    sink.thread(thread);
    sink.call(call);
    arena.clear();
  }

  private void readOther(long next) {
    at += Long.BYTES;
    int length = Records.length(next);
    if (length < 0 || length > Layout.MAX_PAYLOAD_BYTES) {
      throw new IllegalStateException("a payload of " + length + " bytes");
    }
    switch (Records.kind(next)) {
      case Records.DATA -> readPiece(length);
      case Records.CANCEL -> cancelPayload();
      case Records.INCOMPLETE -> call.setIncomplete(true);
      case Records.THREAD -> {
        finish();
        thread = new ThreadToken();
      }
      default -> {
        header = next;
        for (int i = 0; i < Records.words(next); i++, at += Long.BYTES) {
          words[i] = bytes.getLong(at);
        }
        payload = arena.take(length);
        readPiece(0);
      }
    }
  }

  private void readPiece(int length) {
    ByteBuffer target = payload;
    if (target == null) {
      throw new IllegalStateException("data that belongs to no record");
    }
    target.put(target.position(), bytes, at, length).position(target.position() + length);
    at += Records.padded(length);
    if (!target.hasRemaining()) {
      payload = null;
      deliver(target.flip());
    }
  }

  private void cancelPayload() {
    int kind = Records.kind(header);
    if (payload != null && (kind == Records.MEMORY || kind == Records.CLIENT_MEMORY)) {
      call.setIncomplete(true);
    }
    payload = null;
  }

  private void deliver(ByteBuffer data) {
    int kind = Records.kind(header);
    int detail = Records.detail(header);
    if (kind == Records.CLIENT_MEMORY) {
      requireCall();
      call.addClientMemory(words[0], data);
    } else if (kind == Records.MEMORY) {
      requireCall();
      if (detail == call.command().resultSlot()) {
        call.setResultMemory(data);
      } else {
        call.setMemory(detail, data);
      }
    } else {
      Event event = events.decode(kind, detail, words, data);
      if (event != null) {
        sink.thread(thread);
        sink.event(event);
      }
      if (!inCall) {
        arena.clear();
      }
    }
  }

  private void requireCall() {
    if (!inCall) {
      throw new IllegalStateException("part of a call outside any call");
    }
  }
}
