package dev.gltape.internal.agent;

import dev.gltape.internal.ring.EventWriter;
import org.jspecify.annotations.Nullable;

/** A context with its surfaces, for as long as they are current on one thread. */
final class CurrentContext {
  private final TapContext context;
  private final @Nullable TapSurface draw;
  private final @Nullable TapSurface read;
  private final EventWriter events;
  private final ContextView view;

  /** Records the binding, and whatever of it the trace has not met yet. */
  CurrentContext(
      TapContext context,
      @Nullable TapSurface draw,
      @Nullable TapSurface read,
      EventWriter events) {
    this.context = context;
    this.draw = draw;
    this.read = read;
    this.events = events;
    this.view = context.view();
    context.use();
    events.makeCurrent(context.id(), use(draw), use(read));
    view.describeDevice(events);
  }

  private int use(@Nullable TapSurface surface) {
    if (surface == null) {
      return 0;
    }
    surface.use();
    surface.define(events, () -> new DefaultFramebuffer(view).format());
    return surface.id();
  }

  void release() {
    context.release(events);
    if (draw != null) {
      draw.release(events);
    }
    if (read != null) {
      read.release(events);
    }
  }

  boolean is(
      @Nullable TapContext other, @Nullable TapSurface drawn, @Nullable TapSurface readFrom) {
    return context == other && draw == drawn && read == readFrom;
  }

  /** Whether this is that context, or draws on that surface. */
  boolean uses(@Nullable TapContext other, @Nullable TapSurface surface) {
    return context == other || (surface != null && draw == surface);
  }

  ContextView view() {
    return view;
  }

  Mappings mappings() {
    return context.mappings();
  }

  void beforeDraw() {
    if (draw != null) {
      draw.beforeDraw(events);
    }
  }

  void beforeViewport() {
    if (draw != null) {
      draw.followSize(events);
    }
  }

  boolean neverSwapped() {
    return draw != null && !draw.wasSwapped();
  }

  boolean takeDrawing() {
    return draw != null && draw.takeDrawing();
  }

  void endFrame() {
    mappings().recordChanges(events, true);
    if (draw != null) {
      draw.swapped();
    }
  }

  /** Records the picture and the state, unless that cannot be done without a trace of it. */
  void checkpoint() {
    if (draw != null
        && draw == read
        && view.acceptsAnyCall()
        && new DefaultFramebuffer(view).recordImage(draw, events)) {
      view.recordState(events);
      events.checkpoint();
    }
  }
}
