package dev.gltape.internal.trace.apitrace;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.schema.Context;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.schema.MakeCurrent;
import dev.gltape.internal.schema.Swap;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.Events;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The contexts and surfaces of any window system, as events. apitrace stores no window's size, but
 * it does follow a first make-current with a glViewport of that size. So a binding is announced
 * only at the next call, and a window grows to hold each viewport that is set on it.
 */
final class Windows {
  private static final int UNKNOWN_SIZE = 64;
  private static final int MAX_GUESSED_SIZE = 8192;

  private final Consumer<Event> events;
  private final Map<Long, GlContext> contexts = new HashMap<>();
  private final Map<Long, Drawable> drawables = new HashMap<>();
  private final Map<Integer, Binding> bindings = new HashMap<>();
  private int thread;
  private @Nullable Binding current;
  private int contextCount;
  private int surfaceCount;

  Windows(Consumer<Event> events) {
    this.events = events;
  }

  void switchTo(int nextThread) {
    if (nextThread != thread) {
      thread = nextThread;
      current = bindings.get(thread);
      events.accept(Event.newBuilder().setThread(thread).build());
    }
  }

  void createContext(long handle, Context.Builder description, long share, int samples) {
    if (handle != 0) {
      contexts.put(handle, new GlContext(description, samples));
      share(share, handle);
    }
  }

  /** Puts the second context in the share group of the first. */
  void share(long owner, long joiner) {
    GlContext first = contexts.get(owner);
    GlContext second = contexts.get(joiner);
    if (first != null && second != null) {
      // Only a context that is still to be announced can be told what to share.
      GlContext moved = second.description.getId() == 0 ? second : first;
      moved.group = (moved == second ? first : second).group;
    }
  }

  void destroyContext(long handle) {
    GlContext context = contexts.get(handle);
    if (context != null && context.description.getId() != 0) {
      // The group's objects must outlive it if an unannounced context shares them.
      contexts.values().stream().filter(c -> c.group == context.group).forEach(this::announce);
      events.accept(Event.newBuilder().setDestroyContext(context.description.getId()).build());
    }
    contexts.remove(handle);
  }

  void createPbuffer(long handle, long width, long height) {
    Drawable pbuffer = new Drawable();
    pbuffer.grow(width, height);
    pbuffer.isPbuffer = true;
    drawables.put(handle, pbuffer);
  }

  /** Gives a surface a second handle, as WGL does with a pbuffer's device context. */
  void alias(long handle, long other) {
    drawables.put(other, drawable(handle));
  }

  void destroySurface(long handle) {
    Drawable drawable = drawables.remove(handle);
    if (drawable != null && drawable.id != 0) {
      drawables.values().removeIf(other -> other == drawable);
      events.accept(Event.newBuilder().setDestroySurface(drawable.id).build());
    }
  }

  void makeCurrent(long handle, long draw, long read) {
    if (handle == 0) {
      if (current != null) {
        events.accept(Event.newBuilder().setMakeCurrent(MakeCurrent.getDefaultInstance()).build());
      }
      current = null;
      bindings.remove(thread);
      return;
    }
    if (!contexts.containsKey(handle)) {
      // It was made before recording began, or by a call that apitrace does not see.
      createContext(handle, Context.newBuilder().setMajor(1), 0, 0);
    }
    GlContext context = contexts.get(handle);
    if (context != null) {
      current =
          new Binding(
              context, draw == 0 ? null : drawable(draw), read == 0 ? null : drawable(read));
      bindings.put(thread, current);
    }
  }

  void swap(long handle) {
    announceBinding();
    Drawable drawable = drawables.get(handle);
    Swap.Builder swap = Swap.newBuilder().setSurface(drawable == null ? 0 : drawable.id);
    events.accept(Event.newBuilder().setSwap(swap).build());
  }

  boolean writesToBuffers() {
    return current != null && !current.context.outputBuffers.isEmpty();
  }

  /** Emits whatever must come before this call. */
  void prepareFor(Call call) {
    if (current == null) {
      return;
    }
    switch (call.command().id()) {
      case Op.glViewport ->
          cover(current, call.value(0) + call.value(2), call.value(1) + call.value(3));
      case Op.glBlitFramebuffer, Op.glBlitFramebufferEXT ->
          cover(
              current,
              Math.max(call.value(4), call.value(6)),
              Math.max(call.value(5), call.value(7)));
      case Op.glBindFramebuffer, Op.glBindFramebufferEXT, Op.glBindFramebufferOES -> {
        if (call.intValue(0) != GL.GL_READ_FRAMEBUFFER) {
          current.context.drawsOffscreen = call.value(1) != 0;
        }
      }
      case Op.glBindBuffer, Op.glBindBufferARB ->
          current.context.bindBuffer(call.intValue(0), call.value(1) != 0);
      default -> {}
    }
    announceBinding();
  }

  private void cover(Binding binding, long width, long height) {
    Drawable window = binding.draw;
    if (window != null && !window.isPbuffer && !binding.context.drawsOffscreen) {
      if (window.grow(width, height) && window.id != 0) {
        define(window);
      }
    }
  }

  private void announceBinding() {
    Binding binding = current;
    if (binding != null && !binding.announced) {
      binding.announced = true;
      MakeCurrent.Builder event =
          MakeCurrent.newBuilder()
              .setDraw(announce(binding.draw, binding.context))
              .setRead(announce(binding.read, binding.context));
      announce(binding.context);
      event.setContext(binding.context.description.getId());
      events.accept(Event.newBuilder().setMakeCurrent(event).build());
    }
  }

  private void announce(GlContext context) {
    if (context.description.getId() == 0) {
      int share =
          contexts.values().stream()
              .filter(other -> other.group == context.group)
              .mapToInt(other -> other.description.getId())
              .max()
              .orElse(0);
      context.description.setId(++contextCount).setShare(share);
      events.accept(Event.newBuilder().setContext(context.description).build());
    }
  }

  private int announce(@Nullable Drawable drawable, GlContext context) {
    if (drawable == null) {
      return 0;
    }
    if (drawable.id == 0) {
      drawable.id = ++surfaceCount;
      drawable.samples = context.samples;
      define(drawable);
    }
    return drawable.id;
  }

  private void define(Drawable drawable) {
    int width = drawable.width == 0 ? UNKNOWN_SIZE : drawable.width;
    int height = drawable.height == 0 ? UNKNOWN_SIZE : drawable.height;
    events.accept(
        Event.newBuilder()
            .setSurface(
                Events.defaultSurface(drawable.id, width, height).setSamples(drawable.samples))
            .build());
  }

  private Drawable drawable(long handle) {
    return drawables.computeIfAbsent(handle, unused -> new Drawable());
  }

  private static final class GlContext {
    final Context.Builder description;
    final int samples;
    final Set<Integer> outputBuffers = new HashSet<>();
    Object group = new Object();
    boolean drawsOffscreen;

    GlContext(Context.Builder description, int samples) {
      this.description = description;
      this.samples = samples;
    }

    void bindBuffer(int target, boolean bound) {
      if (!bound) {
        outputBuffers.remove(target);
      } else if (target == GL.GL_PIXEL_PACK_BUFFER || target == GL.GL_QUERY_BUFFER) {
        outputBuffers.add(target);
      }
    }
  }

  private static final class Drawable {
    int id;
    int width;
    int height;
    int samples;
    boolean isPbuffer;

    boolean grow(long toWidth, long toHeight) {
      if (toWidth <= 0 || toHeight <= 0 || (toWidth <= width && toHeight <= height)) {
        return false;
      }
      width = (int) Math.min(MAX_GUESSED_SIZE, Math.max(width, toWidth));
      height = (int) Math.min(MAX_GUESSED_SIZE, Math.max(height, toHeight));
      return true;
    }
  }

  private static final class Binding {
    final GlContext context;
    final @Nullable Drawable draw;
    final @Nullable Drawable read;
    boolean announced;

    Binding(GlContext context, @Nullable Drawable draw, @Nullable Drawable read) {
      this.context = context;
      this.draw = draw;
      this.read = read;
    }
  }
}
