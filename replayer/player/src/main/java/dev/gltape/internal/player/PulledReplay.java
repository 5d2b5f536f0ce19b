package dev.gltape.internal.player;

import dev.gltape.internal.schema.Failure;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.trace.TraceReader;
import dev.gltape.internal.trace.TraceSink;
import dev.gltape.internal.trace.TraceSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A replay that runs inside {@link #next}, feeding a trace to something that observes it. */
final class PulledReplay implements Replay {
  /** Turns a trace into observations, the last of which is {@code finished} or a failure. */
  interface Observer extends TraceSink, AutoCloseable {
    /** Ends the replay for a reason that lies outside it, such as a trace that cannot be read. */
    void fail(Throwable cause);

    @Override
    void close();
  }

  /** How many calls are played between looks at whether the replay is still wanted. */
  private static final int BATCH = 64;

  private final TraceSource trace;
  private final BooleanSupplier cancelled;
  private final Deque<Observation> ready = new ArrayDeque<>();
  private final Observer observer;
  private @Nullable TraceReader reader;
  private @Nullable Observation last;
  private volatile boolean closed;

  PulledReplay(
      TraceSource trace,
      Function<Consumer<Observation>, Observer> observers,
      BooleanSupplier cancelled) {
    this.trace = trace;
    this.cancelled = cancelled;
    this.observer = observers.apply(ready::add);
  }

  @Override
  public synchronized Observation next() {
    if (last != null) {
      return last;
    }
    while (ready.isEmpty()) {
      if (closed || cancelled.getAsBoolean()) {
        return Observations.failure(Failure.Kind.UNAVAILABLE, "the replay was abandoned");
      }
      advance();
    }
    Observation observation = ready.remove();
    last = Observations.isLast(observation) ? observation : null;
    return observation;
  }

  private void advance() {
    try {
      TraceReader open = reader != null ? reader : trace.open();
      reader = open;
      for (int i = 0; i < BATCH && ready.isEmpty(); i++) {
        if (!open.next(observer)) {
          observer.fail(TargetException.badTrace(trace.name() + " stops without an end"));
        }
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      observer.fail(e);
    }
  }

  @Override
  public void close() {
    closed = true;
    synchronized (this) {
      try (observer) {
        if (reader != null) {
          reader.close();
        }
        reader = null;
      }
    }
  }
}
