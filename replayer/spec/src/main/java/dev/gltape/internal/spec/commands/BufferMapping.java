package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.spec.call.GlError.*;

import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.NotCompiled;
import dev.gltape.internal.spec.call.Results;
import dev.gltape.internal.spec.call.Selector;
import dev.gltape.internal.spec.state.Buffer;
import dev.gltape.internal.spec.state.GlContext;

/** Mapped buffers. Writes go straight to the data, so flushing has only its errors. */
@NotCompiled
final class BufferMapping {
  private static final int READ_WRITE = GL_MAP_READ_BIT | GL_MAP_WRITE_BIT;
  private static final int NOT_WITH_READING =
      GL_MAP_INVALIDATE_RANGE_BIT | GL_MAP_INVALIDATE_BUFFER_BIT | GL_MAP_UNSYNCHRONIZED_BIT;
  private static final int NEED_STORAGE_FLAG =
      READ_WRITE | GL_MAP_PERSISTENT_BIT | GL_MAP_COHERENT_BIT;

  private BufferMapping() {}

  @Gl({"glMap{,Named}Buffer", "glMapNamedBufferEXT"})
  static long mapBuffer(GlContext gl, Selector which, int access) {
    // The three constants are in the order of the bits that they stand for.
    int bits = indexFrom(access, GL_READ_ONLY, 3) + 1;
    Buffer buffer = BufferCommands.selected(gl, which);
    return map(gl, buffer, 0, buffer.size(), bits);
  }

  @Gl({"glMap{,Named}BufferRange", "glMapNamedBufferRangeEXT"})
  static long mapBufferRange(GlContext gl, Selector which, long offset, long length, int access) {
    Buffer buffer = BufferCommands.selected(gl, which);
    checkValue(offset >= 0 && length >= 0 && length <= buffer.size() - offset);
    checkValue((access & ~(NOT_WITH_READING | NEED_STORAGE_FLAG | GL_MAP_FLUSH_EXPLICIT_BIT)) == 0);
    checkOperation(length > 0 && (access & READ_WRITE) != 0);
    checkOperation((access & GL_MAP_READ_BIT) == 0 || (access & NOT_WITH_READING) == 0);
    checkOperation((access & GL_MAP_WRITE_BIT) != 0 || (access & GL_MAP_FLUSH_EXPLICIT_BIT) == 0);
    return map(gl, buffer, (int) offset, (int) length, access);
  }

  private static long map(GlContext gl, Buffer buffer, int offset, int length, int access) {
    checkOperation(
        buffer.mapping == null && (access & NEED_STORAGE_FLAG & ~buffer.storageFlags) == 0);
    buffer.access = GL_READ_ONLY - 1 + (access & READ_WRITE);
    return gl.shared.addresses.map(buffer, offset, length, access);
  }

  @Gl({"glFlushMapped{,Named}BufferRange", "glFlushMappedNamedBufferRangeEXT"})
  static void flushMappedBufferRange(GlContext gl, Selector which, long offset, long length) {
    Buffer buffer = BufferCommands.selected(gl, which);
    checkValue(offset >= 0 && length >= 0);
    Buffer.Mapping mapping = present(buffer.mapping, GL_INVALID_OPERATION);
    checkOperation((mapping.access() & GL_MAP_FLUSH_EXPLICIT_BIT) != 0);
    checkValue(length <= mapping.length() - offset);
  }

  @Gl({"glUnmap{,Named}Buffer", "glUnmapNamedBufferEXT"})
  static boolean unmapBuffer(GlContext gl, Selector which) {
    Buffer buffer = BufferCommands.selected(gl, which);
    checkOperation(buffer.mapping != null);
    buffer.mapping = null;
    buffer.access = GL_READ_WRITE;
    return true;
  }

  @Gl({"glGet{,Named}BufferPointerv", "glGetNamedBufferPointervEXT"})
  static void getBufferPointer(GlContext gl, Selector which, int pname, Results pointer) {
    oneOf(pname, GL_BUFFER_MAP_POINTER);
    Buffer.Mapping mapping = BufferCommands.selected(gl, which).mapping;
    pointer.putBits(mapping == null ? 0 : mapping.address());
  }
}
