package dev.gltape.internal.agent;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.ring.EventWriter;
import dev.gltape.internal.rules.Arguments;
import dev.gltape.internal.rules.BufferBinding;
import dev.gltape.internal.rules.GlState;
import dev.gltape.internal.rules.MapRule;
import java.util.ArrayList;
import java.util.List;

/**
 * The buffers of one share group that are mapped for writing. A mapping is forgotten before the
 * driver ends it, so that no thread compares memory that has gone.
 */
final class Mappings {
  private final List<Mapping> live = new ArrayList<>();
  private final List<Mapping> spare = new ArrayList<>();
  private volatile boolean isEmpty = true;
  private int contexts;

  synchronized void addContext() {
    contexts++;
  }

  synchronized void removeContext() {
    if (--contexts == 0) {
      while (!live.isEmpty()) {
        forget(0);
      }
    }
  }

  /**
   * Records what the program has written to persistent mappings.
   *
   * @param isBarrier whether to include those whose writes are otherwise flushed explicitly
   */
  void recordChanges(EventWriter events, boolean isBarrier) {
    if (!isEmpty) {
      synchronized (this) {
        for (int i = 0; i < live.size(); i++) {
          live.get(i).recordChanges(events, isBarrier);
        }
      }
    }
  }

  /** Notes a map call that has returned an address. Gives false if its buffer cannot be told. */
  synchronized boolean mapped(
      int op, MapRule rule, Arguments arguments, long address, GlState state) {
    int access = (int) arguments.value(rule.access());
    boolean isWhole = rule.length() < 0;
    int flags = !isWhole ? access : access == GL.GL_READ_ONLY ? 0 : GL.GL_MAP_WRITE_BIT;
    if ((flags & GL.GL_MAP_WRITE_BIT) == 0) {
      return true;
    }
    int buffer = buffer(rule, arguments, state);
    if (buffer == 0) {
      return false;
    }
    long length = isWhole ? bufferSize(op, arguments, state) : arguments.value(rule.length());
    Mapping mapping = spare.isEmpty() ? new Mapping() : spare.remove(spare.size() - 1);
    mapping.start(buffer, address, length, flags);
    live.add(mapping);
    isEmpty = false;
    return true;
  }

  /**
   * Records the writes that a call is about to hand over, and forgets the mappings that it ends.
   */
  synchronized void before(MapRule rule, Arguments arguments, GlState state, EventWriter events) {
    if (isEmpty || rule.kind() == MapRule.Kind.MAP) {
      return;
    }
    if (rule.kind() == MapRule.Kind.DELETE) {
      for (long i = 0; i < Math.min(arguments.value(0), arguments.available(1)); i++) {
        forget(indexOf((int) arguments.element(1, i)));
      }
      return;
    }
    int index = indexOf(buffer(rule, arguments, state));
    if (index < 0) {
      return;
    }
    Mapping mapping = live.get(index);
    if (rule.kind() == MapRule.Kind.FLUSH) {
      mapping.recordFlush(events, arguments.value(rule.offset()), arguments.value(rule.length()));
    } else if (rule.kind() == MapRule.Kind.UNMAP) {
      mapping.recordUnmap(events);
      forget(index);
    } else if (!mapping.isPersistent()) {
      // The storage of a persistent mapping is immutable, so replacing it fails.
      forget(index);
    }
  }

  private int indexOf(int buffer) {
    int index = live.size() - 1;
    while (index >= 0 && live.get(index).buffer() != buffer) {
      index--;
    }
    return index;
  }

  private void forget(int index) {
    if (index >= 0) {
      Mapping mapping = live.remove(index);
      mapping.end();
      spare.add(mapping);
      isEmpty = live.isEmpty();
    }
  }

  private static int buffer(MapRule rule, Arguments arguments, GlState state) {
    if (rule.buffer() >= 0) {
      return (int) arguments.value(rule.buffer());
    }
    BufferBinding binding = BufferBinding.ofTarget((int) arguments.value(rule.target()));
    return binding == null ? 0 : state.bound(binding);
  }

  private static long bufferSize(int mapOp, Arguments arguments, GlState state) {
    int query =
        switch (mapOp) {
          case Op.glMapNamedBuffer -> Op.glGetNamedBufferParameteriv;
          case Op.glMapNamedBufferEXT -> Op.glGetNamedBufferParameterivEXT;
          default -> Op.glGetBufferParameteriv;
        };
    return Integer.toUnsignedLong((int) state.ask(query, arguments.value(0), GL.GL_BUFFER_SIZE));
  }
}
