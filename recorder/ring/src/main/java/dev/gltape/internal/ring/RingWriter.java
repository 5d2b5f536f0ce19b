package dev.gltape.internal.ring;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A process's ring, as its tap sees it: a lane for each thread. */
public final class RingWriter {
  private record Tenancy(Lane lane, Thread thread) {}

  private final Path folder;
  private final SharedFile session;
  private final long number;
  private final SharedFile control;
  private final CheckpointBudget checkpoints;
  private final List<Tenancy> tenancies = new ArrayList<>();
  private final AtomicLong swaps = new AtomicLong();
  private volatile boolean recording = true;

  /** Makes a ring in a session's folder. A tap gets its own from {@link Session#ring}. */
  public RingWriter(Path folder, SharedFile session) throws IOException {
    this.folder = folder;
    this.session = session;
    checkpoints =
        new CheckpointBudget(
            Checkpoints.of(session.get(Layout.SESSION_CHECKPOINTS)),
            () -> swaps.get() + 1 == session.get(Layout.SESSION_FRAMES));
    number = session.increment(Layout.SESSION_RINGS);
    control = SharedFile.create(folder.resolve(Layout.ringFile(number)), Layout.HEADER_BYTES);
    control.own();
    control.set(Layout.RING_PID, ProcessHandle.current().pid());
    control.set(Layout.RING_TAP, Layout.TAP_JVM);
  }

  /** Once false, it stays so, and the tap may as well call the driver alone. */
  public boolean isRecording() {
    return recording;
  }

  public CheckpointBudget checkpoints() {
    return checkpoints;
  }

  /**
   * A lane for the calling thread, which should keep it for life. Lanes of threads that have ended
   * are used again.
   *
   * @return null if recording has stopped
   */
  public synchronized @Nullable Lane openLane() {
    if (!recording) {
      return null;
    }
    for (int i = 0; i < tenancies.size(); i++) {
      Tenancy old = tenancies.get(i);
      if (!old.thread().isAlive()) {
        tenancies.set(i, new Tenancy(old.lane(), Thread.currentThread()));
        old.lane().events().words(Records.THREAD);
        return old.lane();
      }
    }
    return createLane();
  }

  /** Counts a swap that has returned, and ends the program if it was the last one asked for. */
  public void swapped() {
    if (swaps.incrementAndGet() == session.get(Layout.SESSION_FRAMES)) {
      end(Layout.ENDING_FRAME_LIMIT);
      System.out.flush();
      Session.awaitOwnDrain(this);
      Runtime.getRuntime().halt(0);
    }
  }

  /** Tells the drain how the program ends. */
  synchronized void end(int ending) {
    if (control.get(Layout.RING_ENDING) <= Layout.ENDING_EXIT) {
      control.set(Layout.RING_ENDING, ending);
    }
    if (ending != Layout.ENDING_EXIT) {
      recording = false;
    }
  }

  /** Stops recording if the drain has given up or, when {@code thorough}, has died. */
  void checkDrain(boolean thorough) {
    if (control.get(Layout.RING_ABANDONED) != 0) {
      recording = false;
    } else if (thorough) {
      checkDrainLives();
    }
  }

  private synchronized void checkDrainLives() {
    try {
      if (recording && !session.isOwned()) {
        stop("the drain has gone");
      }
    } catch (IOException e) {
      stop(e.toString());
    }
  }

  private @Nullable Lane createLane() {
    int index = tenancies.size();
    int size =
        index == 0 ? (int) session.get(Layout.SESSION_FIRST_LANE_BYTES) : Layout.OTHER_LANE_BYTES;
    Path path = folder.resolve(Layout.laneFile(number, index));
    // A channel refuses to work for a thread that has been interrupted.
    boolean interrupted = Thread.interrupted();
    try (SharedFile file = SharedFile.create(path, Layout.HEADER_BYTES + size)) {
      Lane lane = new Lane(this, control, file);
      tenancies.add(new Tenancy(lane, Thread.currentThread()));
      control.set(Layout.RING_LANES, index + 1L);
      if (index == 0) {
        lane.events().bytes(Records.COMMAND_LINE, 0, commandLine().getBytes(UTF_8));
      }
      return lane;
    } catch (IOException e) {
      stop("cannot make " + path + ": " + e.getMessage());
      return null;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static String commandLine() {
    ProcessHandle.Info info = ProcessHandle.current().info();
    StringBuilder line = new StringBuilder(info.command().orElse("java")).append('\0');
    for (String argument : info.arguments().orElse(new String[0])) {
      line.append(argument).append('\0');
    }
    return line.toString();
  }

  /** Ends the recording, with an incomplete trace, and tells the user why. */
  public synchronized void stop(String reason) {
    if (recording) {
      end(Layout.ENDING_FAILED);
      Session.warnUnrecorded(reason);
    }
  }
}
