package dev.gltape.internal.agent;

import dev.gltape.internal.ring.EventWriter;
import dev.gltape.internal.ring.EventWriter.ImageShape;
import org.jspecify.annotations.Nullable;

/** A context with its surfaces, for as long as they are current on one thread. */
final class CurrentContext {
  private final TapContext context;
  private final @Nullable TapSurface draw;
  private final @Nullable TapSurface read;
  private final EventWriter events;
  private final ContextView view;
  private boolean isDrawing;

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
    surface.define(view, events);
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

  TapContext context() {
    return context;
  }

  ContextView view() {
    return view;
  }

  Mappings mappings() {
    return context.mappings();
  }

  /** A driver takes up a window's new size between frames, or when the viewport is set. */
  void beforeDraw(boolean isOffscreen) {
    if (!isDrawing) {
      isDrawing = true;
      beforeViewport();
    }
    if (draw != null && !isOffscreen) {
      draw.hasPicture = true;
    }
  }

  void beforeViewport() {
    if (draw != null) {
      draw.followSize(view, draw == read, events);
    }
  }

  boolean neverSwapped() {
    return draw == null || !draw.wasSwapped;
  }

  /** Whether anything was drawn since the last swap, or since this was last asked. */
  boolean takeDrawing() {
    boolean wasDrawing = isDrawing;
    isDrawing = false;
    return wasDrawing;
  }

  void endFrame() {
    mappings().recordChanges(events, true);
    isDrawing = false;
    if (draw != null) {
      draw.wasSwapped = true;
    }
  }

  /**
   * Records the state and the picture, unless the program could notice. The picture of a program
   * that never uses its surface is in the framebuffer object that it has bound, if any.
   */
  void checkpoint() {
    if (!view.acceptsAnyCall()) {
      return;
    }
    ImageShape picture;
    if (draw != null && draw.hasPicture) {
      picture = draw == read ? draw.colorImage() : null;
    } else {
      boolean isOffscreen = neverSwapped() && view.drawFramebuffer() != 0;
      picture = isOffscreen ? new FramebufferFormats(view).colorAttachment() : null;
    }
    if (picture != null) {
      new PixelReader(view).record(picture, events);
    }
    view.recordState(events);
    events.checkpoint();
  }
}
