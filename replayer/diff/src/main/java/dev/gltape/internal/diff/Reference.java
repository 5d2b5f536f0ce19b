package dev.gltape.internal.diff;

import dev.gltape.internal.diff.history.BoundFramebuffers;
import dev.gltape.internal.diff.judge.Blit;
import dev.gltape.internal.diff.judge.Transcript;
import dev.gltape.internal.diff.judge.Witness;
import dev.gltape.internal.gl.GL;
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
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A replay on {@code spec}, advanced call by call, that tells a judge what the trace draws. */
final class Reference implements AutoCloseable {
  private final TraceSource trace;
  private final Set<Long> ignoredCalls;
  private final IntFunction<List<Witness>> sources;
  private final BoundFramebuffers framebuffers = new BoundFramebuffers();
  private final Relay relay;
  private final Set<Integer> surfaces = new HashSet<>();
  private final Map<Long, Long> endOfBegin = new HashMap<>();
  private @Nullable TraceReader reader;
  private @Nullable Player player;
  private @Nullable String failure;
  private long calls;
  private long frame;
  private long begin = -1;

  /**
   * @param needsSurfaces whether the trace may read what it draws into a surface
   * @param sources gives what each side showed of a framebuffer; nothing if it was not seen
   */
  Reference(
      TraceSource trace,
      boolean needsSurfaces,
      Set<Long> ignoredCalls,
      IntFunction<List<Witness>> sources) {
    this.trace = trace;
    this.ignoredCalls = ignoredCalls;
    this.sources = sources;
    this.relay = new Relay(needsSurfaces);
  }

  static Target target() {
    return LocalTarget.of(Backends.choose("spec"));
  }

  /** Plays on, unheard up to the step and heard through it; with no listener, not at all. */
  void play(Step step, List<Transcript> listeners) {
    if (listeners.isEmpty()) {
      return;
    }
    playTo(step.frame(), step.startCalls());
    endOfBegin.clear();
    relay.listeners = listeners;
    playTo(0, step.endCalls());
    relay.listeners = List.of();
  }

  /** Plays to the start of this frame or to after this many calls, whichever is later. */
  private void playTo(long startFrame, long startCalls) {
    boolean more = true;
    while (more && (frame < startFrame || calls < startCalls)) {
      more = advance();
    }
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
                framebuffers.follow(call);
                relay.blit = asBlit(call);
                if (!ignoredCalls.contains(call.number())) {
                  sink.call(call);
                }
              }

              @Override
              public void event(Event event) {
                frame += event.hasSwap() ? 1 : 0;
                if (event.hasSurface() && !hasSeveralSurfaces()) {
                  surfaces.add(event.getSurface().getId());
                }
                framebuffers.follow(event);
                sink.event(event);
              }
            });
  }

  /** Null unless it is a blit whose source was seen. */
  private @Nullable Blit asBlit(Call call) {
    int id = call.command().canonical().id();
    if (id != Op.glBlitFramebuffer && id != Op.glBlitNamedFramebuffer) {
      return null;
    }
    int first = call.command().slotNamed("srcX0");
    List<Witness> seen = sources.apply(first == 0 ? framebuffers.read() : call.intValue(0));
    boolean isLinear = call.intValue(first + 9) == GL.GL_LINEAR;
    return seen.isEmpty()
        ? null
        : new Blit(
            axis(call, first), axis(call, first + 1), call.intValue(first + 8), isLinear, seen);
  }

  private static Blit.Axis axis(Call call, int slot) {
    return new Blit.Axis(
        call.intValue(slot),
        call.intValue(slot + 2),
        call.intValue(slot + 4),
        call.intValue(slot + 6));
  }

  private void noteBeginOrEnd(Call call) {
    if (call.command().id() == Op.glBegin) {
      begin = call.number();
    } else if (call.command().id() == Op.glEnd && !relay.listeners.isEmpty() && begin >= 0) {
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
}
