package dev.gltape.internal.player.worker;

import dev.gltape.internal.player.Observations;
import dev.gltape.internal.player.Replay;
import dev.gltape.internal.schema.Failure;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.WorkerRequest;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One replay on a worker: a thread feeds it the trace while the caller reads what it saw. */
final class WorkerReplay implements Replay {
  /** How long an abandoned replay may take to stop before its worker is not worth keeping. */
  private static final long WIND_DOWN_MILLIS = 1000;

  /** A worker that has ended its replay is worth keeping, even on a machine too busy to tell. */
  private static final long FEED_END_MILLIS = 20_000;

  private final Worker worker;
  private final boolean warm;
  private final Consumer<Worker> release;
  private final Thread feeder;
  private final ReentrantLock reading = new ReentrantLock();
  private final AtomicBoolean closed = new AtomicBoolean();
  private volatile @Nullable Observation last;
  private volatile @Nullable Failure feedFailure;

  /** The feed writes a binary trace, unless the request names a file. */
  WorkerReplay(
      Worker worker,
      boolean warm,
      Consumer<Worker> release,
      WorkerRequest request,
      @Nullable Consumer<OutputStream> feed) {
    this.worker = worker;
    this.warm = warm;
    this.release = release;
    worker.status().startReplay();
    feeder = Worker.daemon("worker feed", () -> send(request, feed));
    feeder.start();
  }

  @Override
  public Observation next() {
    reading.lock();
    try {
      Observation ended = last;
      if (ended != null) {
        return ended;
      }
      Observation observation = worker.next();
      if (Observations.isLast(observation)) {
        // To the worker, a trace that could not be read to its end merely looks cut short.
        Failure cause = feedFailure;
        if (cause != null && !isFatal(observation)) {
          observation = observation.toBuilder().clearFunction().setFailure(cause).build();
        }
        last = observation;
      }
      return observation;
    } finally {
      reading.unlock();
    }
  }

  @Override
  public void close() {
    if (closed.getAndSet(true)) {
      return;
    }
    boolean beingRead = reading.isLocked();
    if (!warm || beingRead || !windDown()) {
      worker.dispose();
    }
    release.accept(worker);
  }

  private static boolean isFatal(Observation last) {
    Failure.Kind kind = last.getFailure().getKind();
    return kind == Failure.Kind.CRASH || kind == Failure.Kind.HANG || kind == Failure.Kind.LIMIT;
  }

  /** Stops the replay, and says whether the worker is fit for another. */
  private boolean windDown() {
    worker.status().cancel();
    try {
      if (last == null) {
        Thread discarding = Worker.daemon("worker wind-down", this::discardRest);
        discarding.start();
        discarding.join(WIND_DOWN_MILLIS);
      }
      Observation seen = last;
      if (seen == null || isFatal(seen)) {
        return false;
      }
      feeder.join(FEED_END_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
    return !feeder.isAlive();
  }

  private void discardRest() {
    while (last == null) {
      next();
    }
  }

  private void send(WorkerRequest request, @Nullable Consumer<OutputStream> feed) {
    try {
      request.writeDelimitedTo(worker.requests());
      worker.requests().flush();
      if (feed != null) {
        try (Pipe pipe = new Pipe()) {
          sendTrace(feed, pipe);
        }
      }
    } catch (IOException workerDied) {
      // The reader learns how.
    }
  }

  private void sendTrace(Consumer<OutputStream> feed, Pipe pipe) {
    worker.setStarved(true);
    try {
      feed.accept(pipe);
    } catch (RuntimeException | OutOfMemoryError e) {
      if (!pipe.refused) {
        feedFailure = Observations.toFailure(e);
      }
    } finally {
      worker.setStarved(false);
    }
  }

  /** Refuses more of the trace once the replay is over. */
  private final class Pipe extends PipedTrace.Writer {
    private volatile boolean refused;

    Pipe() {
      super(worker.requests());
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
      refused = true;
      if (closed.get()) {
        throw new IOException("the replay is over");
      }
      worker.setStarved(false);
      super.write(bytes, offset, length);
      worker.setStarved(true);
      refused = false;
    }
  }
}
