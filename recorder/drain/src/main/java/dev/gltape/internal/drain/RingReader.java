package dev.gltape.internal.drain;

import dev.gltape.internal.ring.Layout;
import dev.gltape.internal.ring.SharedFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Merges the lanes of one process in the order of their turns. docs/ring.md has the argument. */
final class RingReader {
  /** How long a call that is still in the driver holds back later calls of other threads. */
  private static final long HOLD_NANOS = 20_000_000;

  private static final long PRESSURE_NANOS = 2_000_000_000;

  /** A lane, and what the present round knows of it. */
  private static final class Entry {
    final LaneReader lane;

    /** Everything that precedes a record below this is visible, in whichever lane. */
    long settled;

    long visible;
    long heldCall = -1;
    long heldSince;

    Entry(LaneReader lane) {
      this.lane = lane;
    }
  }

  private final Path folder;
  private final long number;
  private final SharedFile control;
  private final RingSink sink;
  private final List<Entry> entries = new ArrayList<>();
  private long crowdedAt = System.nanoTime() - PRESSURE_NANOS;

  RingReader(Path folder, long number, SharedFile control, RingSink sink) {
    this.folder = folder;
    this.number = number;
    this.control = control;
    this.sink = sink;
  }

  /** Reads what has been published, and returns how many bytes that was. */
  long poll() throws IOException {
    return round(true);
  }

  /** Whether a lane has lately been filling up. */
  boolean isUnderPressure() {
    return System.nanoTime() - crowdedAt < PRESSURE_NANOS;
  }

  /** Reads the rest of a ring that nobody writes any more. */
  void finish() throws IOException {
    round(false);
    entries.stream()
        .map(entry -> entry.lane)
        .sorted(Comparator.comparingLong(LaneReader::turn))
        .forEach(LaneReader::finish);
  }

  /** Lets go of the lanes. They can be emptied only when their process is gone. */
  void close(boolean processIsGone) {
    for (Entry entry : entries) {
      SessionFolder.release(entry.lane.file(), processIsGone);
    }
    entries.clear();
  }

  private long round(boolean mayHold) throws IOException {
    adoptLanes();
    long arrived = 0;
    for (Entry entry : entries) {
      long head = entry.lane.head();
      arrived += head - entry.settled;
      entry.settled = head;
      if (entry.lane.isFilling()) {
        crowdedAt = System.nanoTime();
      }
    }
    sink.expect(arrived, isUnderPressure());
    adoptLanes();
    for (Entry entry : entries) {
      entry.visible = entry.lane.head();
    }
    long bytes = 0;
    for (Entry next = earliest(); next != null; next = earliest()) {
      long start = next.lane.position();
      if (start >= next.settled || (mayHold && isHeld(next.lane))) {
        break;
      }
      next.lane.read(next.settled);
      bytes += next.lane.position() - start;
    }
    return bytes;
  }

  private @Nullable Entry earliest() {
    Entry earliest = null;
    for (Entry entry : entries) {
      if (entry.lane.peek(entry.visible)
          && (earliest == null || entry.lane.turn() < earliest.lane.turn())) {
        earliest = entry;
      }
    }
    return earliest;
  }

  /**
   * A call may take effect before it returns: a name that it deletes can be given to another thread
   * meanwhile. So it keeps its place, unless it blocks for long or the other thread needs the room.
   */
  private boolean isHeld(LaneReader next) {
    for (Entry entry : entries) {
      long running = entry.lane.runningVoidCall();
      if (running >= 0 && entry.lane.turn() < next.turn()) {
        if (entry.heldCall != running) {
          entry.heldCall = running;
          entry.heldSince = System.nanoTime();
        }
        if (System.nanoTime() - entry.heldSince < HOLD_NANOS && !next.isCrowded()) {
          return true;
        }
      }
    }
    return false;
  }

  private void adoptLanes() throws IOException {
    while (entries.size() < control.get(Layout.RING_LANES)) {
      Path path = folder.resolve(Layout.laneFile(number, entries.size()));
      entries.add(new Entry(new LaneReader(SharedFile.open(path), sink)));
      SessionFolder.unlink(path);
    }
  }
}
