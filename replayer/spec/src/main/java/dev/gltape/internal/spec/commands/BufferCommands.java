package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.spec.call.GlError.*;

import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.schema.Failure;
import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.NotCompiled;
import dev.gltape.internal.spec.call.Pointer;
import dev.gltape.internal.spec.call.Results;
import dev.gltape.internal.spec.call.Selector;
import dev.gltape.internal.spec.call.Values;
import dev.gltape.internal.spec.image.ClientImage;
import dev.gltape.internal.spec.image.ClientPixels;
import dev.gltape.internal.spec.image.PixelLayout;
import dev.gltape.internal.spec.image.PixelStore;
import dev.gltape.internal.spec.state.Buffer;
import dev.gltape.internal.spec.state.BufferRange;
import dev.gltape.internal.spec.state.BufferTarget;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.TransformFeedback;
import dev.gltape.internal.table.StateVariable.Api;
import dev.gltape.internal.trace.Memory;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Buffer objects and their data. */
@NotCompiled
final class BufferCommands {
  private static final int MAX_BYTES = 1 << 30;
  private static final int MAP_ACCESS = GL_MAP_READ_BIT | GL_MAP_WRITE_BIT;
  private static final int STORAGE_FLAGS =
      MAP_ACCESS
          | GL_MAP_PERSISTENT_BIT
          | GL_MAP_COHERENT_BIT
          | GL_DYNAMIC_STORAGE_BIT
          | GL_CLIENT_STORAGE_BIT;

  private BufferCommands() {}

  @Gl
  static void glGenBuffers(GlContext gl, int count, Results names) {
    gl.shared.buffers.generate(count, names);
  }

  @Gl
  static void glCreateBuffers(GlContext gl, int count, Results names) {
    gl.shared.buffers.create(count, names, Buffer::new);
  }

  @Gl
  static void glDeleteBuffers(GlContext gl, int count, Values names) {
    gl.shared.buffers.delete(count, names, buffer -> unbind(gl, buffer));
  }

  private static void unbind(GlContext gl, Buffer buffer) {
    buffer.mapping = null;
    gl.vertexArray.detach(buffer);
    for (BufferTarget target : BufferTarget.values()) {
      if (gl.buffer(target) == buffer) {
        gl.bindBuffer(target, null);
      }
    }
    unbind(gl.uniformBuffers, buffer);
    unbind(gl.feedback.buffers, buffer);
  }

  private static void unbind(@Nullable BufferRange[] ranges, Buffer buffer) {
    for (int i = 0; i < ranges.length; i++) {
      BufferRange range = ranges[i];
      ranges[i] = range != null && range.buffer() == buffer ? null : range;
    }
  }

  @Gl
  static boolean glIsBuffer(GlContext gl, int name) {
    return gl.shared.buffers.find(name) != null;
  }

  static @Nullable Buffer toBind(GlContext gl, int name) {
    return name == 0 ? null : gl.shared.buffers.findOrCreate(name, gl.api == Api.CORE, Buffer::new);
  }

  static Buffer selected(GlContext gl, Selector which) {
    return which.isName()
        ? gl.shared.buffers.select(which, Buffer::new)
        : present(gl.buffer(BufferTarget.of(which.value())), GL_INVALID_OPERATION);
  }

  @Gl
  static void glBindBuffer(GlContext gl, int target, int name) {
    // Engines reset the bindings of features that they do not use.
    if (name != 0 || !BufferTarget.isOfLaterVersion(target)) {
      gl.bindBuffer(BufferTarget.of(target), toBind(gl, name));
    }
  }

  @Gl
  static void glBindBufferBase(GlContext gl, int target, int index, int name) {
    bindIndexed(gl, target, index, name, 0, 0);
    glBindBuffer(gl, target, name);
  }

  @Gl
  static void glBindBufferRange(
      GlContext gl, int target, int index, int name, long offset, long size) {
    checkValue(name == 0 || size > 0);
    bindIndexed(gl, target, index, name, offset, size);
    glBindBuffer(gl, target, name);
  }

  @Gl
  static void glBindBuffersBase(GlContext gl, int target, int first, int count, Values names) {
    for (int i = 0; i < count; i++) {
      bindIndexed(gl, target, first + i, names.count() == 0 ? 0 : names.getInt(i), 0, 0);
    }
  }

  @Gl
  static void glBindBuffersRange(
      GlContext gl, int target, int first, int count, Values names, Values offsets, Values sizes) {
    if (names.count() == 0) {
      glBindBuffersBase(gl, target, first, count, names);
    }
    for (int i = 0; i < Math.min(count, names.count()); i++) {
      bindIndexed(
          gl, target, first + i, names.getInt(i), (long) offsets.get(i), (long) sizes.get(i));
    }
  }

  private static void bindIndexed(
      GlContext gl, int target, int index, int name, long offset, long size) {
    if (name == 0 && BufferTarget.isOfLaterVersion(target)) {
      return;
    }
    if (BufferTarget.of(target) == BufferTarget.TRANSFORM_FEEDBACK) {
      bindForFeedback(gl, gl.feedback, index, name, offset, size);
      return;
    }
    oneOf(target, GL_UNIFORM_BUFFER);
    checkIndex(index, gl.uniformBuffers.length);
    gl.uniformBuffers[index] =
        range(gl, name, offset, size, gl.state.getInt(GL_UNIFORM_BUFFER_OFFSET_ALIGNMENT));
  }

  private static void bindForFeedback(
      GlContext gl, TransformFeedback feedback, int index, int name, long offset, long size) {
    checkOperation(!feedback.active);
    checkIndex(index, feedback.buffers.length);
    checkValue(name == 0 || size % Float.BYTES == 0);
    feedback.buffers[index] = range(gl, name, offset, size, Float.BYTES);
  }

  private static @Nullable BufferRange range(
      GlContext gl, int name, long offset, long size, int alignment) {
    checkValue(name == 0 || (offset >= 0 && size >= 0 && offset % alignment == 0));
    Buffer buffer = toBind(gl, name);
    return buffer == null ? null : new BufferRange(buffer, offset, size);
  }

  @Gl
  static void glTransformFeedbackBufferBase(GlContext gl, int feedback, int index, int name) {
    glTransformFeedbackBufferRange(gl, feedback, index, name, 0, 0);
  }

  @Gl
  static void glTransformFeedbackBufferRange(
      GlContext gl, int feedback, int index, int name, long offset, long size) {
    bindForFeedback(
        gl,
        feedback == 0 ? gl.defaultFeedback : gl.feedbacks.require(feedback),
        index,
        name,
        offset,
        size);
  }

  @Gl({"gl{,Named}BufferData", "glNamedBufferDataEXT"})
  static void bufferData(GlContext gl, Selector which, long size, Pointer data, int usage) {
    Buffer buffer = selected(gl, which);
    checkValue(size >= 0);
    checkEnum(usage >= GL_STREAM_DRAW && usage <= GL_DYNAMIC_COPY && usage % 4 != 3);
    allocate(buffer, size, data, MAP_ACCESS | GL_DYNAMIC_STORAGE_BIT, usage);
  }

  @Gl("gl{,Named}BufferStorage")
  static void bufferStorage(GlContext gl, Selector which, long size, Pointer data, int flags) {
    Buffer buffer = selected(gl, which);
    boolean persistent = (flags & GL_MAP_PERSISTENT_BIT) != 0;
    checkValue(size > 0 && (flags & ~STORAGE_FLAGS) == 0);
    checkValue(persistent ? (flags & MAP_ACCESS) != 0 : (flags & GL_MAP_COHERENT_BIT) == 0);
    allocate(buffer, size, data, flags, GL_DYNAMIC_DRAW);
    buffer.immutable = true;
  }

  private static void allocate(Buffer buffer, long size, Pointer data, int flags, int usage) {
    checkOperation(!buffer.immutable);
    if (size > MAX_BYTES) {
      throw new TargetException(Failure.Kind.LIMIT, "a buffer holds at most 1 GiB");
    }
    if (size != buffer.size()) {
      buffer.data = Memory.allocate((int) size);
    }
    buffer.mapping = null;
    buffer.access = GL_READ_WRITE;
    buffer.storageFlags = flags;
    buffer.usage = usage;
    write(buffer, 0, size, data);
  }

  @Gl("gl{,Named}BufferSubData")
  static void bufferSubData(GlContext gl, Selector which, long offset, long size, Pointer data) {
    Buffer buffer = usable(selected(gl, which), offset, size);
    checkOperation((buffer.storageFlags & GL_DYNAMIC_STORAGE_BIT) != 0 || !buffer.immutable);
    write(buffer, offset, size, data);
  }

  private static void write(Buffer buffer, long offset, long size, Pointer data) {
    ByteBuffer memory = holding(data, size);
    if (memory != null) {
      buffer.data.put((int) offset, memory, 0, (int) size);
    }
    buffer.version++;
  }

  private static @Nullable ByteBuffer holding(Pointer data, long size) {
    ClientImage.requireBytes(
        new ClientPixels(data.memory(), PixelStore.TIGHT, false), (double) size);
    return data.memory();
  }

  @Gl({"glGet{,Named}BufferSubData", "glGetNamedBufferSubDataEXT"})
  static void getBufferSubData(GlContext gl, Selector which, long offset, long size, Pointer data) {
    Buffer buffer = usable(selected(gl, which), offset, size);
    ByteBuffer memory = holding(data, size);
    if (memory != null) {
      memory.put(0, buffer.data, (int) offset, (int) size);
    }
  }

  @Gl({"glCopy{,Named}BufferSubData", "glNamedCopyBufferSubDataEXT"})
  static void copyBufferSubData(
      GlContext gl, Selector from, Selector to, long readOffset, long writeOffset, long size) {
    Buffer source = selected(gl, from);
    Buffer target = usable(selected(gl, to), writeOffset, size);
    usable(source, readOffset, size);
    checkValue(source != target || Math.abs(readOffset - writeOffset) >= size);
    write(target, writeOffset, size, new Pointer(source.from(readOffset), 0));
  }

  @Gl("glClear{,Named}BufferData")
  static void clearBufferData(
      GlContext gl, Selector which, int internalFormat, int format, int type, Pointer data) {
    clearBufferSubData(
        gl, which, internalFormat, 0, selected(gl, which).size(), format, type, data);
  }

  @Gl("glClear{,Named}BufferSubData")
  static void clearBufferSubData(
      GlContext gl,
      Selector which,
      int internalFormat,
      long offset,
      long size,
      int format,
      int type,
      Pointer data) {
    Buffer buffer = usable(selected(gl, which), offset, size);
    PixelLayout stored =
        PixelLayout.matching(TextureStorageCommands.bufferFormat(gl, internalFormat));
    PixelLayout given = new PixelLayout(format, type);
    checkValue(given.isColor() && !given.isIndex());
    checkValue(offset % stored.pixelBytes == 0 && size % stored.pixelBytes == 0);
    checkOperation(given.isInteger() == stored.isInteger());
    double[] texel = new double[4];
    ByteBuffer value = holding(data, given.pixelBytes);
    if (value != null) {
      given.read(value, 0, texel, 0);
    }
    for (long at = offset; at < offset + size; at += stored.pixelBytes) {
      stored.write(buffer.data, (int) at, texel, 0);
    }
    buffer.version++;
  }

  /** Invalidated data is undefined, and may as well stay as it is. */
  @Gl
  static void glInvalidateBufferData(GlContext gl, int name) {
    glInvalidateBufferSubData(gl, name, 0, 0);
  }

  @Gl
  static void glInvalidateBufferSubData(GlContext gl, int name, long offset, long size) {
    usable(present(gl.shared.buffers.find(name), GL_INVALID_VALUE), offset, size);
  }

  private static Buffer usable(Buffer buffer, long offset, long size) {
    checkValue(offset >= 0 && size >= 0 && size <= buffer.size() - offset);
    checkOperation(!buffer.isLocked());
    return buffer;
  }

  @Gl({"glGet{,Named}BufferParameter{i,i64}v", "glGetNamedBufferParameterivEXT"})
  static void getBufferParameter(GlContext gl, Selector which, int pname, Results results) {
    Buffer buffer = selected(gl, which);
    Buffer.Mapping mapping = buffer.mapping;
    results.put(
        switch (pname) {
          case GL_BUFFER_SIZE -> buffer.size();
          case GL_BUFFER_USAGE -> buffer.usage;
          case GL_BUFFER_ACCESS -> buffer.access;
          case GL_BUFFER_ACCESS_FLAGS -> mapping == null ? 0 : mapping.access();
          case GL_BUFFER_MAPPED -> mapping == null ? 0 : 1;
          case GL_BUFFER_MAP_OFFSET -> mapping == null ? 0 : mapping.offset();
          case GL_BUFFER_MAP_LENGTH -> mapping == null ? 0 : mapping.length();
          case GL_BUFFER_IMMUTABLE_STORAGE -> buffer.immutable ? 1 : 0;
          case GL_BUFFER_STORAGE_FLAGS -> buffer.storageFlags;
          default -> throw invalidEnum();
        });
  }
}
