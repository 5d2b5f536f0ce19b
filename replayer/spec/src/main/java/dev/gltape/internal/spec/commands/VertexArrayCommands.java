package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.spec.call.GlError.*;
import static dev.gltape.internal.spec.commands.VertexCommands.genericSlot;

import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.NotCompiled;
import dev.gltape.internal.spec.call.Results;
import dev.gltape.internal.spec.call.Values;
import dev.gltape.internal.spec.state.Buffer;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.StateReader;
import dev.gltape.internal.spec.state.VertexArray;
import dev.gltape.internal.spec.state.VertexArray.Conversion;
import dev.gltape.internal.spec.state.VertexArray.Layout;
import dev.gltape.internal.table.StateVariable.Api;

/** Vertex array objects, and the arrays of the generic attributes. */
@NotCompiled
final class VertexArrayCommands {
  private VertexArrayCommands() {}

  @Gl
  static void glGenVertexArrays(GlContext gl, int count, Results names) {
    gl.vertexArrays.generate(count, names);
  }

  @Gl
  static void glCreateVertexArrays(GlContext gl, int count, Results names) {
    gl.vertexArrays.create(count, names, VertexArray::new);
  }

  @Gl
  static void glDeleteVertexArrays(GlContext gl, int count, Values names) {
    gl.vertexArrays.delete(
        count,
        names,
        deleted ->
            gl.vertexArray = deleted == gl.vertexArray ? gl.defaultVertexArray : gl.vertexArray);
  }

  @Gl
  static boolean glIsVertexArray(GlContext gl, int name) {
    return gl.vertexArrays.find(name) != null;
  }

  @Gl({"glBindVertexArray", "glBindVertexArrayAPPLE"})
  static void glBindVertexArray(GlContext gl, int name) {
    gl.vertexArray =
        name == 0
            ? gl.defaultVertexArray
            : gl.vertexArrays.findOrCreate(name, true, VertexArray::new);
  }

  /** The name of the bound vertex array. The core profile has no default one. */
  static int bound(GlContext gl) {
    return named(gl, gl.vertexArray.name).name;
  }

  private static VertexArray named(GlContext gl, int name) {
    return name == 0 && gl.api != Api.CORE ? gl.defaultVertexArray : gl.vertexArrays.require(name);
  }

  @Gl
  static void glVertexAttribPointer(
      GlContext gl, int index, int size, int type, boolean normalized, int stride, long pointer) {
    point(
        gl,
        index,
        size,
        type,
        normalized ? Conversion.NORMALIZE : Conversion.CAST,
        stride,
        pointer);
  }

  @Gl
  static void glVertexAttribIPointer(
      GlContext gl, int index, int size, int type, int stride, long pointer) {
    point(gl, index, size, type, Conversion.INTEGER, stride, pointer);
  }

  private static void point(
      GlContext gl,
      int index,
      int size,
      int type,
      Conversion conversion,
      int stride,
      long pointer) {
    genericSlot(index);
    bound(gl);
    checkValue(stride >= 0);
    ArrayCommands.point(
        gl, index, ArrayCommands.layout(size, 1, type, conversion, 0), stride, pointer);
  }

  @Gl
  static void glEnableVertexAttribArray(GlContext gl, int index) {
    gl.vertexArray.setEnabled(genericSlot(index), true);
  }

  @Gl
  static void glDisableVertexAttribArray(GlContext gl, int index) {
    gl.vertexArray.setEnabled(genericSlot(index), false);
  }

  @Gl
  static void glEnableVertexArrayAttrib(GlContext gl, int name, int index) {
    named(gl, name).setEnabled(genericSlot(index), true);
  }

  @Gl
  static void glDisableVertexArrayAttrib(GlContext gl, int name, int index) {
    named(gl, name).setEnabled(genericSlot(index), false);
  }

  @Gl
  static void glVertexAttribDivisor(GlContext gl, int index, int divisor) {
    gl.vertexArray.bindings[genericSlot(index)] = index;
    gl.vertexArray.divisors[index] = divisor;
  }

  @Gl
  static void glVertexAttribFormat(
      GlContext gl, int index, int size, int type, boolean normalized, int offset) {
    glVertexArrayAttribFormat(gl, bound(gl), index, size, type, normalized, offset);
  }

  @Gl
  static void glVertexArrayAttribFormat(
      GlContext gl, int name, int index, int size, int type, boolean normalized, int offset) {
    format(
        gl,
        name,
        index,
        ArrayCommands.layout(
            size, 1, type, normalized ? Conversion.NORMALIZE : Conversion.CAST, offset));
  }

  @Gl
  static void glVertexAttribIFormat(GlContext gl, int index, int size, int type, int offset) {
    glVertexArrayAttribIFormat(gl, bound(gl), index, size, type, offset);
  }

  @Gl
  static void glVertexArrayAttribIFormat(
      GlContext gl, int name, int index, int size, int type, int offset) {
    format(gl, name, index, ArrayCommands.layout(size, 1, type, Conversion.INTEGER, offset));
  }

  private static void format(GlContext gl, int name, int index, Layout layout) {
    checkIndex(layout.relativeOffset(), gl.state.getInt(GL_MAX_VERTEX_ATTRIB_RELATIVE_OFFSET) + 1);
    named(gl, name).layouts[genericSlot(index)] = layout;
  }

  @Gl
  static void glVertexAttribBinding(GlContext gl, int index, int binding) {
    glVertexArrayAttribBinding(gl, bound(gl), index, binding);
  }

  @Gl
  static void glVertexArrayAttribBinding(GlContext gl, int name, int index, int binding) {
    named(gl, name).bindings[genericSlot(index)] = genericSlot(binding);
  }

  @Gl
  static void glVertexBindingDivisor(GlContext gl, int binding, int divisor) {
    glVertexArrayBindingDivisor(gl, bound(gl), binding, divisor);
  }

  @Gl
  static void glVertexArrayBindingDivisor(GlContext gl, int name, int binding, int divisor) {
    named(gl, name).divisors[genericSlot(binding)] = divisor;
  }

  @Gl
  static void glBindVertexBuffer(GlContext gl, int binding, int buffer, long offset, int stride) {
    glVertexArrayVertexBuffer(gl, bound(gl), binding, buffer, offset, stride);
  }

  @Gl
  static void glVertexArrayVertexBuffer(
      GlContext gl, int name, int binding, int buffer, long offset, int stride) {
    checkValue(offset >= 0 && stride >= 0);
    named(gl, name).sources[genericSlot(binding)] =
        new VertexArray.Source(BufferCommands.toBind(gl, buffer), offset, stride);
  }

  @Gl
  static void glBindVertexBuffers(
      GlContext gl, int first, int count, Values buffers, Values offsets, Values strides) {
    glVertexArrayVertexBuffers(gl, bound(gl), first, count, buffers, offsets, strides);
  }

  @Gl
  static void glVertexArrayVertexBuffers(
      GlContext gl,
      int name,
      int first,
      int count,
      Values buffers,
      Values offsets,
      Values strides) {
    for (int i = 0; i < count; i++) {
      if (buffers.count() == 0) {
        glVertexArrayVertexBuffer(gl, name, first + i, 0, 0, 16);
      } else {
        glVertexArrayVertexBuffer(
            gl, name, first + i, buffers.getInt(i), (long) offsets.get(i), strides.getInt(i));
      }
    }
  }

  @Gl
  static void glVertexArrayElementBuffer(GlContext gl, int name, int buffer) {
    Buffer elements = buffer == 0 ? null : gl.shared.buffers.require(buffer);
    named(gl, name).elements = elements;
  }

  @Gl
  static void glGetVertexArrayiv(GlContext gl, int name, int pname, Results results) {
    oneOf(pname, GL_ELEMENT_ARRAY_BUFFER_BINDING);
    results.put(StateReader.nameOf(named(gl, name).elements));
  }

  @Gl("glGetVertexAttrib{f,d,i}v")
  static void getVertexAttrib(GlContext gl, int index, int pname, Results results) {
    if (pname != GL_CURRENT_VERTEX_ATTRIB) {
      results.put(property(gl.vertexArray, index, pname));
      return;
    }
    for (int c = 0; c < 4; c++) {
      results.put(current(gl, index, c));
    }
  }

  @Gl("glGetVertexAttribI{i,ui}v")
  static void getVertexAttribInteger(GlContext gl, int index, int pname, Results results) {
    if (pname != GL_CURRENT_VERTEX_ATTRIB) {
      results.put(property(gl.vertexArray, index, pname));
      return;
    }
    for (int c = 0; c < 4; c++) {
      results.putBits(Float.floatToRawIntBits(current(gl, index, c)));
    }
  }

  private static float current(GlContext gl, int index, int component) {
    checkOperation(index != 0 || !gl.isCompat());
    return gl.current[4 * genericSlot(index) + component];
  }

  @Gl("glGetVertexArrayIndexed{,64}iv")
  static void getVertexArrayIndexed(GlContext gl, int name, int index, int pname, Results results) {
    results.put(property(named(gl, name), index, pname));
  }

  @Gl
  static void glGetVertexAttribPointerv(GlContext gl, int index, int pname, Results pointer) {
    genericSlot(index);
    oneOf(pname, GL_VERTEX_ATTRIB_ARRAY_POINTER);
    pointer.putBits(gl.vertexArray.source(index).offset());
  }

  /** A property of the generic array, or of the binding point, with an index. */
  static double property(VertexArray arrays, int index, int pname) {
    Layout layout = arrays.layouts[genericSlot(index)];
    return switch (pname) {
      case GL_VERTEX_ATTRIB_ARRAY_ENABLED -> arrays.isEnabled(index) ? 1 : 0;
      case GL_VERTEX_ATTRIB_ARRAY_SIZE -> layout.size();
      case GL_VERTEX_ATTRIB_ARRAY_STRIDE -> arrays.givenStrides[index];
      case GL_VERTEX_ATTRIB_ARRAY_TYPE -> layout.type();
      case GL_VERTEX_ATTRIB_ARRAY_NORMALIZED -> layout.conversion() == Conversion.NORMALIZE ? 1 : 0;
      case GL_VERTEX_ATTRIB_ARRAY_INTEGER -> layout.conversion() == Conversion.INTEGER ? 1 : 0;
      case GL_VERTEX_ATTRIB_ARRAY_LONG -> 0;
      case GL_VERTEX_ATTRIB_ARRAY_DIVISOR ->
          (double) Integer.toUnsignedLong(arrays.divisors[arrays.bindings[index]]);
      case GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING ->
          StateReader.nameOf(arrays.source(index).buffer());
      case GL_VERTEX_ATTRIB_BINDING -> arrays.bindings[index];
      case GL_VERTEX_ATTRIB_RELATIVE_OFFSET -> layout.relativeOffset();
      case GL_VERTEX_BINDING_BUFFER -> StateReader.nameOf(arrays.sources[index].buffer());
      case GL_VERTEX_BINDING_OFFSET -> (double) arrays.sources[index].offset();
      case GL_VERTEX_BINDING_STRIDE -> arrays.sources[index].stride();
      case GL_VERTEX_BINDING_DIVISOR -> (double) Integer.toUnsignedLong(arrays.divisors[index]);
      default -> throw invalidEnum();
    };
  }
}
