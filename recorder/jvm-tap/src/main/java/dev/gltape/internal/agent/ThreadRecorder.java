package dev.gltape.internal.agent;

import dev.gltape.internal.agent.foreign.Lwjgl;
import dev.gltape.internal.agent.foreign.MemoryProbe;
import dev.gltape.internal.ring.EventWriter;
import dev.gltape.internal.ring.Lane;
import dev.gltape.internal.ring.RingWriter;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Records what one thread does with contexts and surfaces, whichever window system it uses. */
final class ThreadRecorder {
  private final RingWriter ring;
  private final EventWriter events;
  private final GlInvocation invocation;
  private @Nullable CurrentContext current;

  ThreadRecorder(RingWriter ring, Lane lane, Lwjgl lwjgl) {
    this.ring = ring;
    this.events = lane.events();
    this.invocation = new GlInvocation(lane, new MemoryProbe(lwjgl));
  }

  boolean isRecording() {
    return ring.isRecording();
  }

  GlInvocation invocation() {
    return invocation;
  }

  void warn(String text) {
    events.warning(text);
  }

  Invocation open(int command, Class<?> caller) {
    if (invocation.isInDriver()) {
      warn("GL calls made inside a debug callback are not recorded");
      return Invocation.IGNORED;
    }
    if (current == null) {
      UnseenContext.adopt(this, caller);
    }
    return current == null ? Invocation.IGNORED : invocation.open(command);
  }

  TapContext createContext(
      EventWriter.ContextRequest request,
      @Nullable TapContext share,
      Lwjgl lwjgl,
      ToLongFunction<String> functions) {
    TapContext context = new TapContext(Tap.get().nextContextId(), share, lwjgl, functions);
    events.context(context.id(), share == null ? 0 : share.id(), request);
    return context;
  }

  /** Notes a binding that the window system has made; a null context releases the thread's. */
  void madeCurrent(
      @Nullable TapContext context, @Nullable TapSurface draw, @Nullable TapSurface read) {
    CurrentContext previous = current;
    if (previous == null ? context == null : previous.is(context, draw, read)) {
      return;
    }
    if (context == null) {
      current = null;
      events.makeCurrent(0, 0, 0);
    } else {
      current = new CurrentContext(context, draw, read, events);
    }
    invocation.setCurrent(current);
    if (previous != null) {
      previous.release();
    }
  }

  /** A program that never swaps shows its picture only now, while it can still be read. */
  void beforeSwitch() {
    if (current != null && current.neverSwapped() && ring.checkpoints().isDue()) {
      checkpointDrawing(current);
    }
  }

  @Nullable TapContext context() {
    return current == null ? null : current.context();
  }

  /** As EGL destroys them: what is current lives on until it is released. */
  void destroy(@Nullable TapContext context, @Nullable TapSurface surface) {
    if (current != null && current.uses(context, surface) && ring.checkpoints().isEnabled()) {
      checkpointDrawing(current);
    }
    if (context != null) {
      context.destroy(events);
    }
    if (surface != null) {
      surface.destroy(events);
    }
  }

  /** As GLFW and SDL destroy them: what is current on this thread is released. */
  void destroyNow(@Nullable TapContext context, @Nullable TapSurface surface) {
    destroy(context, surface);
    if (current != null && current.uses(context, surface)) {
      madeCurrent(null, null, null);
    }
  }

  void beforeSwap(@Nullable TapSurface surface) {
    if (current != null && current.uses(null, surface)) {
      current.endFrame();
      if (ring.checkpoints().isDue()) {
        checkpoint(current);
      }
    }
    if (surface != null && surface.isDefined()) {
      events.swap(surface.id());
    }
  }

  void afterSwap(@Nullable TapSurface surface) {
    if (surface != null && surface.isDefined()) {
      TapThread.favourCurrent();
      ring.swapped();
    }
  }

  private void checkpointDrawing(CurrentContext drawn) {
    if (drawn.takeDrawing()) {
      checkpoint(drawn);
    }
  }

  private void checkpoint(CurrentContext drawn) {
    long start = System.nanoTime();
    drawn.checkpoint();
    ring.checkpoints().spent(System.nanoTime() - start);
  }
}
