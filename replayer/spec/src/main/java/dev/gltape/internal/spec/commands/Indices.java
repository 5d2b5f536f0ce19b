package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.spec.call.GlError.*;

import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.schema.Failure;
import dev.gltape.internal.spec.call.Pointer;
import dev.gltape.internal.spec.pipeline.Pipeline;
import dev.gltape.internal.spec.state.Buffer;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.trace.MemoryRegion;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The vertices that a draw names, in order. */
final class Indices {
  static final long RESTART = Long.MIN_VALUE;
  private static final long NO_RESTART = -1;

  final int count;
  private final @Nullable ByteBuffer bytes;
  private final int size;
  private final int base;
  private final long restartIndex;

  private Indices(int count, @Nullable ByteBuffer bytes, int size, int base, long restartIndex) {
    this.count = count;
    this.bytes = bytes;
    this.size = size;
    this.base = base;
    this.restartIndex = restartIndex;
  }

  static Indices consecutive(int first, int count) {
    checkValue(first >= 0 && count >= 0);
    return new Indices(count, null, 0, first, NO_RESTART);
  }

  /** Indices past the end of an element buffer are left out. */
  static Indices stored(
      GlContext gl,
      int count,
      int type,
      Pointer pointer,
      List<MemoryRegion> clientMemory,
      int baseVertex) {
    checkValue(count >= 0);
    oneOf(type, GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_UNSIGNED_INT);
    int size = type == GL_UNSIGNED_BYTE ? 1 : type == GL_UNSIGNED_SHORT ? 2 : 4;
    Buffer buffer = gl.vertexArray.elements;
    checkOperation(buffer == null || !buffer.isLocked());
    ByteBuffer bytes =
        buffer != null
            ? buffer.from(pointer.address())
            : find(pointer, clientMemory, (long) count * size);
    long restartIndex = NO_RESTART;
    if (gl.state.isEnabled(GL_PRIMITIVE_RESTART_FIXED_INDEX)) {
      restartIndex = (1L << (8 * size)) - 1;
    } else if (gl.state.isEnabled(GL_PRIMITIVE_RESTART)) {
      restartIndex = Integer.toUnsignedLong(gl.state.getInt(GL_PRIMITIVE_RESTART_INDEX));
    }
    return new Indices(
        bytes == null ? 0 : Math.min(count, bytes.limit() / size),
        bytes,
        size,
        baseVertex,
        restartIndex);
  }

  private static @Nullable ByteBuffer find(
      Pointer pointer, List<MemoryRegion> clientMemory, long length) {
    if (pointer.memory() != null || pointer.address() == 0 || length == 0) {
      return pointer.memory();
    }
    for (MemoryRegion region : clientMemory) {
      long offset = pointer.address() - region.address();
      if (offset >= 0 && offset <= region.bytes().limit() - length) {
        return region.bytes().slice((int) offset, (int) length).order(region.bytes().order());
      }
    }
    throw new TargetException(Failure.Kind.BAD_TRACE, "the trace does not hold its indices");
  }

  void sendTo(Pipeline pipeline) {
    for (int i = 0; i < count; i++) {
      long index = get(i);
      if (index == RESTART) {
        pipeline.restartPrimitive();
      } else {
        pipeline.element((int) index);
      }
    }
  }

  /** A vertex's index, or {@link #RESTART}. */
  long get(int i) {
    if (bytes == null) {
      return (long) base + i;
    }
    long index =
        size == 2
            ? bytes.getChar(2 * i)
            : size == 4 ? Integer.toUnsignedLong(bytes.getInt(4 * i)) : bytes.get(i) & 0xFF;
    return index == restartIndex ? RESTART : index + base;
  }
}
