package dev.gltape.internal.diff;

import dev.gltape.internal.drawing.DrawListener;
import dev.gltape.internal.drawing.DrawState;
import dev.gltape.internal.drawing.WindowPrimitive;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.player.Backends;
import dev.gltape.internal.player.LocalTarget;
import dev.gltape.internal.player.Observations;
import dev.gltape.internal.player.Player;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.spec.SpecBackend;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.TraceReader;
import dev.gltape.internal.trace.TraceSink;
import dev.gltape.internal.trace.TraceSource;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A replay on {@code spec}, advanced call by call, that tells a judge what the trace draws. */
final class Reference implements AutoCloseable {
  private final TraceSource trace;
  private final Relay relay = new Relay();
  private final Set<Integer> surfaces = new HashSet<>();
  private final Map<Long, Long> endOfBegin = new HashMap<>();
  private @Nullable TraceReader reader;
  private @Nullable Player player;
  private @Nullable String failure;
  private long calls;
  private long frame;
  private long begin = -1;

  Reference(TraceSource trace) {
    this.trace = trace;
  }

  static Target target() {
    return LocalTarget.of(Backends.choose("spec"));
  }

  /**
   * Plays on, unheard, to the start of this frame or to after this many calls, whichever is later.
   */
  void skipTo(long startFrame, long startCalls) {
    boolean more = true;
    while (more && (frame < startFrame || calls < startCalls)) {
      more = advance();
    }
  }

  /** Plays on until this many calls have been played. */
  void playTo(long endCalls, DrawListener listener) {
    endOfBegin.clear();
    relay.listener = listener;
    skipTo(0, endCalls);
    relay.listener = null;
  }

  /** The call that is being played, or was played last. */
  long currentCall() {
    return calls - 1;
  }

  /** A draw that was last heard starting at this call shows at its {@code glEnd}, if it has one. */
  long endOfDraw(long call) {
    return endOfBegin.getOrDefault(call, call);
  }

  /** Why it stopped early, if it did. */
  @Nullable String failure() {
    return failure;
  }

  boolean hasSeveralSurfaces() {
    return surfaces.size() > 1;
  }

  private boolean advance() {
    if (reader == null || player == null) {
      player = new Player(SpecBackend.listening(relay), Plan.getDefaultInstance(), this::observe);
      reader = trace.open();
    }
    Player sink = player;
    return failure == null
        && reader.next(
            new TraceSink() {
              @Override
              public void call(Call call) {
                calls++;
                noteBeginOrEnd(call);
                sink.call(call);
              }

              @Override
              public void event(Event event) {
                frame += event.hasSwap() ? 1 : 0;
                if (event.hasSurface() && !hasSeveralSurfaces()) {
                  surfaces.add(event.getSurface().getId());
                }
                sink.event(event);
              }
            });
  }

  private void noteBeginOrEnd(Call call) {
    if (call.command().id() == Op.glBegin) {
      begin = call.number();
    } else if (call.command().id() == Op.glEnd && relay.listener != null && begin >= 0) {
      endOfBegin.put(begin, call.number());
      begin = -1;
    }
  }

  private void observe(Observation observation) {
    if (observation.hasFailure()) {
      failure = Observations.describeFailure(observation);
    } else if (observation.hasBuildFailure()) {
      failure = "call " + (observation.getCalls() - 1) + ": it cannot build this shader";
    }
  }

  @Override
  public void close() {
    if (reader != null) {
      reader.close();
    }
    if (player != null) {
      player.close();
    }
  }

  private static final class Relay implements DrawListener {
    @Nullable DrawListener listener;

    @Override
    public void beginDraw(DrawState state) {
      if (listener != null) {
        listener.beginDraw(state);
      }
    }

    @Override
    public void primitive(WindowPrimitive primitive) {
      if (listener != null) {
        listener.primitive(primitive);
      }
    }

    @Override
    public void clear(DrawState state, int mask) {
      if (listener != null) {
        listener.clear(state, mask);
      }
    }

    @Override
    public void otherWrite(DrawState state) {
      if (listener != null) {
        listener.otherWrite(state);
      }
    }
  }
}
