package dev.gltape.internal.remote;

import dev.gltape.internal.schema.Health;
import dev.gltape.internal.schema.Refusal.Reason;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;

/** The replays that a host has taken on: admits them, gives out turns in order, and counts. */
final class Workload {
  /** Room for the clients of replays that have ended, which have yet to hang up. */
  private static final int MAX_LEAVING = 256;

  private final HostLimits limits;
  private final Set<Link> connected = new HashSet<>();
  private final Set<Link> underWay = new HashSet<>();
  private final Queue<Link> queue = new ArrayDeque<>();
  private final Health.Builder totals = Health.newBuilder();
  private int running;
  private boolean stopping;

  Workload(HostLimits limits) {
    this.limits = limits;
  }

  synchronized void admit(Link link) {
    if (stopping) {
      throw Hangup.refusal(Reason.STOPPING, "the host is stopping");
    }
    int places = limits.running() + limits.waiting();
    if (underWay.size() >= places) {
      throw Hangup.refusal(
          Reason.BUSY, "the host is busy: its queue of " + limits.waiting() + " is full");
    }
    if (connected.size() >= places + MAX_LEAVING) {
      throw Hangup.refusal(
          Reason.BUSY, "the host is busy: too many clients have yet to take their results");
    }
    connected.add(link);
    underWay.add(link);
    link.onEnd(why -> wake());
  }

  /** Counts a replay and frees its place in one step, so that health shows both or neither. */
  synchronized void settle(Link link, Outcome outcome) {
    count(outcome);
    underWay.remove(link);
  }

  /** Its client has gone. */
  synchronized void dismiss(Link link) {
    connected.remove(link);
    notifyAll();
  }

  /**
   * Waits until the replay may have a worker, or until its client has gone.
   *
   * @param onQueued runs once no later replay can overtake this one, and must not block
   */
  synchronized void beginTurn(Link link, Runnable onQueued) {
    queue.add(link);
    try {
      link.check();
      onQueued.run();
      while (running >= limits.running() || !link.equals(queue.peek())) {
        Monitors.await(this, 0);
        link.check();
      }
      running++;
    } finally {
      queue.remove(link);
      notifyAll();
    }
  }

  synchronized void endTurn() {
    running--;
    notifyAll();
  }

  synchronized boolean hasQueue() {
    return !queue.isEmpty();
  }

  /** Admits no more, waits for the rest, and gives those that outlast the patience. */
  synchronized List<Link> drain(Duration patience) {
    stopping = true;
    long deadline = System.nanoTime() + patience.toNanos();
    for (long left = patience.toMillis();
        !connected.isEmpty() && left > 0;
        left = Duration.ofNanos(deadline - System.nanoTime()).toMillis()) {
      Monitors.await(this, left);
    }
    return List.copyOf(connected);
  }

  private synchronized void wake() {
    notifyAll();
  }

  /** How a conversation ended. */
  enum Outcome {
    FINISHED,
    FAILED,
    ABANDONED,
    REFUSED
  }

  synchronized void count(Outcome outcome) {
    switch (outcome) {
      case FINISHED -> totals.setFinished(totals.getFinished() + 1);
      case FAILED -> totals.setFailed(totals.getFailed() + 1);
      case ABANDONED -> totals.setAbandoned(totals.getAbandoned() + 1);
      case REFUSED -> totals.setRefused(totals.getRefused() + 1);
    }
  }

  synchronized void countUpload(long bytes) {
    totals.setUploadedBytes(totals.getUploadedBytes() + bytes);
  }

  synchronized Health.Builder health() {
    return totals.build().toBuilder()
        .setStopping(stopping)
        .setRunning(running)
        .setMaxRunning(limits.running())
        .setWaiting(underWay.size() - running)
        .setMaxWaiting(limits.waiting());
  }
}
