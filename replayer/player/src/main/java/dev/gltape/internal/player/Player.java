package dev.gltape.internal.player;

import dev.gltape.internal.schema.Device;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.schema.Failure;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.CallRun;
import dev.gltape.internal.trace.RunSink;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Plays the trace that it is fed on a back end, and hands over observations as they arise. Nothing
 * is thrown: a failure is the last observation, and whatever comes after the last is ignored.
 */
public final class Player implements PulledReplay.Observer, RunSink {
  /** How far into a trace the recorded device is looked for. */
  private static final int MAX_OPENING_EVENTS = 1024;

  private final Function<Optional<Device>, Backend> opener;
  private final Plan plan;
  private final Outbox outbox;
  private final Progress progress;
  private final long lastCall;
  private final List<Event> openingEvents = new ArrayList<>();
  private @Nullable Backend backend;
  private @Nullable Playback playback;
  private boolean isOver;

  /** Closing the player closes the back end. */
  public Player(Backend backend, Plan plan, Consumer<Observation> observer) {
    this(recorded -> backend, plan, observer, Progress.IGNORED);
    this.backend = backend;
  }

  /** Opens the back end once the trace has said, or failed to say, what it was recorded on. */
  Player(
      Function<Optional<Device>, Backend> opener,
      Plan plan,
      Consumer<Observation> observer,
      Progress progress) {
    this.opener = opener;
    this.plan = plan;
    this.outbox = new Outbox(observer);
    this.progress = progress;
    this.lastCall = Watches.lastCall(plan);
  }

  @Override
  public void call(Call call) {
    if (isOver) {
      return;
    }
    long before = outbox.calls();
    try {
      Playback started = playback != null ? playback : open(Optional.empty());
      started.play(call);
      if (before == lastCall) {
        finish(started);
      }
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError | LinkageError e) {
      fail(e, outbox.calls() > before);
    }
  }

  @Override
  public void calls(CallRun run) {
    for (int index = playDirectly(run, 0); index < run.count(); ) {
      call(run.call(index));
      index = playDirectly(run, index + 1);
    }
  }

  /** Returns the index of the first call that must go the usual way. */
  private int playDirectly(CallRun run, int first) {
    Playback started = playback;
    if (isOver || started == null || lastCall - outbox.calls() < run.count()) {
      return first;
    }
    try {
      return started.playFloats(run, first);
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError | LinkageError e) {
      fail(e, true);
      return run.count();
    }
  }

  @Override
  public void event(Event event) {
    if (isOver) {
      return;
    }
    try {
      Playback started = playback;
      if (started == null) {
        if (!event.hasDevice() && !event.hasEnd() && openingEvents.size() < MAX_OPENING_EVENTS) {
          openingEvents.add(event);
          return;
        }
        started = open(event.hasDevice() ? Optional.of(event.getDevice()) : Optional.empty());
      }
      started.play(event);
      if (event.hasEnd()) {
        outbox.warnIfIncomplete(event.getEnd());
        finish(started);
      }
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError | LinkageError e) {
      fail(e, false);
    }
  }

  @Override
  public void fail(Throwable cause) {
    if (!isOver) {
      fail(cause, false);
    }
  }

  @Override
  public void close() {
    isOver = true;
    Backend open = backend;
    backend = null;
    playback = null;
    if (open != null) {
      open.close();
    }
  }

  private Playback open(Optional<Device> recorded) {
    Backend opened = opener.apply(recorded);
    backend = opened;
    opened.warnThrough(outbox::warn);
    Playback started = new Playback(new Stage(opened, plan, outbox), progress);
    playback = started;
    for (Event event : openingEvents) {
      started.play(event);
    }
    openingEvents.clear();
    return started;
  }

  private void finish(Playback started) {
    started.finish();
    isOver = true;
  }

  private void fail(Throwable cause, boolean duringCall) {
    isOver = true;
    // Whatever filled the heap is let go, so that the failure can be told.
    playback = null;
    Failure failure = Observations.toFailure(cause);
    Observation.Builder observation = outbox.here();
    if (!duringCall && outbox.calls() > 0) {
      String place = "after call " + (outbox.calls() - 1) + " " + observation.getFunction() + ": ";
      failure = failure.toBuilder().setMessage(place + failure.getMessage()).build();
    }
    outbox.send((duringCall ? observation : observation.clearFunction()).setFailure(failure));
  }
}
