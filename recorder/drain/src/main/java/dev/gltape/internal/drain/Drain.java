package dev.gltape.internal.drain;

import dev.gltape.internal.ring.Layout;
import dev.gltape.internal.ring.SharedFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds the rings of a session and reads them, on the thread that calls {@link #step}. */
final class Drain {
  /** Reading less than this is not worth taking the lane's head away from the tap's core. */
  private static final long BUSY_BYTES = 256 << 10;

  /** A first lane lasts a storm of calls for a few of these. */
  private static final long SHORT_PAUSE_NANOS = 500_000;

  /** Each waking takes a core from the program for a moment. */
  private static final long LONG_PAUSE_NANOS = 10_000_000;

  private static final long LIFE_CHECK_NANOS = 50_000_000;

  /** What a drain that is killed may lose. Each flush ends a chunk, which costs compression. */
  private static final long FLUSH_NANOS = 5_000_000_000L;

  /** Ctrl-C may reach a program before it reaches gltape, and must not pass for a crash. */
  private static final long CLOSE_DELAY_NANOS = 500_000_000;

  private final SessionFolder folder;
  private final TraceFiles files;
  private final Consumer<String> notices;
  private final List<Long> awaited = new ArrayList<>();
  private final List<TappedProcess> open = new ArrayList<>();
  private final List<RecordedTrace> traces = new ArrayList<>();
  private @Nullable RecordedTrace commandsOwn;
  private long rings;
  private long checkedAt = System.nanoTime();
  private long flushedAt = System.nanoTime();
  private long commandPid = -1;
  private boolean reachedFrameLimit;
  private volatile boolean interrupted;

  Drain(SessionFolder folder, TraceFiles files, Consumer<String> notices) {
    this.folder = folder;
    this.files = files;
    this.notices = notices;
  }

  /** The trace of this process stays open until {@link #finish} brings its exit code. */
  void setCommandPid(long pid) {
    commandPid = pid;
  }

  /** From now on, a program that dies was stopped by the user. */
  void markInterrupted() {
    interrupted = true;
  }

  /** Reads what has been published, or pauses a moment. */
  void step() {
    discover();
    long bytes = 0;
    boolean isUnderPressure = false;
    for (TappedProcess process : open) {
      bytes += process.poll();
      isUnderPressure |= process.isUnderPressure();
    }
    long now = System.nanoTime();
    if (now - checkedAt > LIFE_CHECK_NANOS) {
      checkedAt = now;
      checkLives();
    }
    if (now - flushedAt > FLUSH_NANOS) {
      flushedAt = now;
      open.forEach(TappedProcess::flush);
    }
    if (bytes < BUSY_BYTES) {
      LockSupport.parkNanos(isUnderPressure ? SHORT_PAUSE_NANOS : LONG_PAUSE_NANOS);
    }
  }

  /** Whether some process may still write to its ring. */
  boolean isReading() {
    discover();
    checkLives();
    return open.stream().anyMatch(TappedProcess::isReading);
  }

  /** Whether a ring has been announced and has not ended, as of the last step. */
  boolean isExpecting() {
    return !awaited.isEmpty() || open.stream().anyMatch(TappedProcess::isReading);
  }

  boolean hasSeenRing() {
    return rings > 0;
  }

  boolean hasCalls() {
    return !traces.isEmpty() || open.stream().anyMatch(process -> process.calls() > 0);
  }

  boolean hasReachedFrameLimit() {
    return reachedFrameLimit;
  }

  /**
   * Closes every trace. The first in the list is OUT: that of the command's own process if it used
   * GL, and otherwise the one with the most calls.
   */
  List<RecordedTrace> finish(@Nullable Integer exitCode) {
    discover();
    checkLives();
    for (TappedProcess process : open) {
      process.stopReading();
      process.close(process.pid() == commandPid ? exitCode : null, interrupted);
      collect(process);
    }
    open.clear();
    if (!traces.isEmpty()) {
      traces.sort(Comparator.comparingInt(trace -> files.rank(trace.file())));
      RecordedTrace main = commandsOwn;
      if (main == null) {
        main = traces.stream().max(Comparator.comparingLong(RecordedTrace::calls)).orElseThrow();
      }
      files.promote(traces, traces.indexOf(main));
    }
    return List.copyOf(traces);
  }

  private void checkLives() {
    for (TappedProcess process : List.copyOf(open)) {
      process.checkLife();
      reachedFrameLimit |= process.ending() == Layout.ENDING_FRAME_LIMIT;
      if (!process.isReading()
          && process.pid() != commandPid
          && (process.ending() != 0 || process.nanosSinceStop() > CLOSE_DELAY_NANOS)) {
        process.close(null, interrupted);
        collect(process);
        open.remove(process);
      }
    }
  }

  private void collect(TappedProcess process) {
    RecordedTrace trace = process.result();
    if (trace != null) {
      traces.add(trace);
      if (process.pid() == commandPid) {
        commandsOwn = trace;
      }
    }
  }

  private void discover() {
    while (rings < folder.file().get(Layout.SESSION_RINGS)) {
      awaited.add(rings++);
    }
    if (!awaited.isEmpty()) {
      awaited.removeIf(this::adopt);
    }
  }

  private boolean adopt(long number) {
    Path path = folder.path().resolve(Layout.ringFile(number));
    try {
      SharedFile control = SharedFile.open(path);
      if (control.get(Layout.RING_TAP) == 0) {
        control.close();
        return false;
      }
      SessionFolder.unlink(path);
      TappedProcess found = new TappedProcess(folder.path(), number, control, files, notices);
      open.forEach(earlier -> earlier.noteSuccessor(found));
      open.add(found);
      return true;
    } catch (IOException notMadeYet) {
      return false;
    }
  }
}
