package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.spec.call.GlError.*;

import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.NotCompiled;
import dev.gltape.internal.spec.call.Results;
import dev.gltape.internal.spec.stage.Attribute;
import dev.gltape.internal.spec.state.Buffer;
import dev.gltape.internal.spec.state.BufferTarget;
import dev.gltape.internal.spec.state.ClientArray;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.VertexArray;
import dev.gltape.internal.spec.state.VertexArray.Conversion;
import dev.gltape.internal.spec.state.VertexArray.Layout;

/** The arrays of the conventional attributes. */
@NotCompiled
final class ArrayCommands {
  /** For each interleaved format: the sizes of texture coordinates, colour, normal and vertex. */
  private static final int[] INTERLEAVED_SIZES = {
    0x0002, 0x0003, 0x0402, 0x0403, 0x0303, 0x0033, 0x0433, 0x2003, 0x4004, 0x2403, 0x2303, 0x2033,
    0x2433, 0x4434
  };

  private ArrayCommands() {}

  @Gl
  static void glVertexPointer(GlContext gl, int size, int type, int stride, long pointer) {
    checkValue(stride >= 0);
    checkCoordinateType(type);
    point(gl, VertexArray.VERTEX, layout(size, 2, type, Conversion.CAST, 0), stride, pointer);
  }

  @Gl
  static void glNormalPointer(GlContext gl, int type, int stride, long pointer) {
    checkValue(stride >= 0);
    checkCoordinateType(type == GL_BYTE ? GL_SHORT : type);
    point(gl, Attribute.NORMAL, new Layout(3, type, Conversion.NORMALIZE, 0), stride, pointer);
  }

  @Gl
  static void glColorPointer(GlContext gl, int size, int type, int stride, long pointer) {
    checkValue(stride >= 0);
    checkEnum(type != GL_FIXED);
    point(gl, Attribute.COLOR, layout(size, 3, type, Conversion.NORMALIZE, 0), stride, pointer);
  }

  @Gl
  static void glSecondaryColorPointer(GlContext gl, int size, int type, int stride, long pointer) {
    checkValue(stride >= 0);
    checkEnum(type != GL_FIXED);
    point(
        gl,
        Attribute.SECONDARY_COLOR,
        layout(size, 3, type, Conversion.NORMALIZE, 0),
        stride,
        pointer);
  }

  @Gl
  static void glIndexPointer(GlContext gl, int type, int stride, long pointer) {
    checkValue(stride >= 0);
    oneOf(type, GL_UNSIGNED_BYTE, GL_SHORT, GL_INT, GL_FLOAT, GL_DOUBLE);
    point(gl, Attribute.COLOR_INDEX, new Layout(1, type, Conversion.CAST, 0), stride, pointer);
  }

  @Gl
  static void glFogCoordPointer(GlContext gl, int type, int stride, long pointer) {
    checkValue(stride >= 0);
    oneOf(type, GL_HALF_FLOAT, GL_FLOAT, GL_DOUBLE);
    point(gl, Attribute.FOG_COORD, new Layout(1, type, Conversion.CAST, 0), stride, pointer);
  }

  @Gl
  static void glTexCoordPointer(GlContext gl, int size, int type, int stride, long pointer) {
    checkValue(stride >= 0);
    checkCoordinateType(type);
    point(
        gl,
        ClientArray.TEX_COORD.index(gl),
        layout(size, 1, type, Conversion.CAST, 0),
        stride,
        pointer);
  }

  @Gl
  static void glEdgeFlagPointer(GlContext gl, int stride, long pointer) {
    checkValue(stride >= 0);
    point(
        gl,
        Attribute.EDGE_FLAG,
        new Layout(1, GL_UNSIGNED_BYTE, Conversion.CAST, 0),
        stride,
        pointer);
  }

  @Gl
  static void glVertexPointerEXT(
      GlContext gl, int size, int type, int stride, int count, long pointer) {
    glVertexPointer(gl, size, type, stride, pointer);
  }

  @Gl
  static void glNormalPointerEXT(GlContext gl, int type, int stride, int count, long pointer) {
    glNormalPointer(gl, type, stride, pointer);
  }

  @Gl
  static void glColorPointerEXT(
      GlContext gl, int size, int type, int stride, int count, long pointer) {
    glColorPointer(gl, size, type, stride, pointer);
  }

  @Gl
  static void glTexCoordPointerEXT(
      GlContext gl, int size, int type, int stride, int count, long pointer) {
    glTexCoordPointer(gl, size, type, stride, pointer);
  }

  /** Locking only promises that the arrays will not change. */
  @Gl({"glLockArraysEXT", "glUnlockArraysEXT"})
  static void lockArrays(GlContext gl) {}

  @Gl
  static void glInterleavedArrays(GlContext gl, int format, int stride, long pointer) {
    checkValue(stride >= 0);
    int sizes = INTERLEAVED_SIZES[indexFrom(format, GL_V2F, INTERLEAVED_SIZES.length)];
    boolean byteColor = format == GL_C4UB_V2F || format == GL_C4UB_V3F || format == GL_T2F_C4UB_V3F;
    int[] arrays = {
      ClientArray.TEX_COORD.index(gl), Attribute.COLOR, Attribute.NORMAL, VertexArray.VERTEX
    };
    Layout[] layouts = {
      new Layout(sizes >> 12, GL_FLOAT, Conversion.CAST, 0),
      new Layout(
          (sizes >> 8) & 15, byteColor ? GL_UNSIGNED_BYTE : GL_FLOAT, Conversion.NORMALIZE, 0),
      new Layout((sizes >> 4) & 15, GL_FLOAT, Conversion.NORMALIZE, 0),
      new Layout(sizes & 15, GL_FLOAT, Conversion.CAST, 0)
    };
    int packed = layouts[0].bytes() + layouts[1].bytes() + layouts[2].bytes() + layouts[3].bytes();
    long offset = pointer;
    for (int i = 0; i < arrays.length; i++) {
      if (layouts[i].size() > 0) {
        point(gl, arrays[i], layouts[i], stride == 0 ? packed : stride, offset);
      }
      gl.vertexArray.setEnabled(arrays[i], layouts[i].size() > 0);
      offset += layouts[i].bytes();
    }
    for (int array :
        new int[] {
          Attribute.EDGE_FLAG, Attribute.COLOR_INDEX, Attribute.SECONDARY_COLOR, Attribute.FOG_COORD
        }) {
      gl.vertexArray.setEnabled(array, false);
    }
  }

  @Gl
  static void glClientActiveTexture(GlContext gl, int texture) {
    indexFrom(texture, GL_TEXTURE0, Attribute.TEX_COORD_COUNT);
    gl.state.set(GL_CLIENT_ACTIVE_TEXTURE, texture);
  }

  @Gl
  static void glEnableClientState(GlContext gl, int array) {
    gl.vertexArray.setEnabled(present(ClientArray.find(array), GL_INVALID_ENUM).index(gl), true);
  }

  @Gl
  static void glDisableClientState(GlContext gl, int array) {
    gl.vertexArray.setEnabled(present(ClientArray.find(array), GL_INVALID_ENUM).index(gl), false);
  }

  @Gl
  static void glGetPointerv(GlContext gl, int pname, Results pointer) {
    for (ClientArray array : ClientArray.values()) {
      if (array.pointerName == pname && gl.isCompat()) {
        pointer.putBits(gl.vertexArray.source(array.index(gl)).offset());
        return;
      }
    }
    oneOf(
        pname,
        GL_FEEDBACK_BUFFER_POINTER,
        GL_SELECTION_BUFFER_POINTER,
        GL_DEBUG_CALLBACK_FUNCTION,
        GL_DEBUG_CALLBACK_USER_PARAM);
    pointer.putBits(0);
  }

  private static void checkCoordinateType(int type) {
    oneOf(
        type,
        GL_SHORT,
        GL_INT,
        GL_HALF_FLOAT,
        GL_FLOAT,
        GL_DOUBLE,
        GL_INT_2_10_10_10_REV,
        GL_UNSIGNED_INT_2_10_10_10_REV);
  }

  /** A layout, or the error that its size and type raise. */
  static Layout layout(
      int size, int leastSize, int type, Conversion conversion, int relativeOffset) {
    if (type < GL_BYTE || type > GL_UNSIGNED_INT) {
      checkEnum(conversion != Conversion.INTEGER);
      oneOf(
          type,
          GL_FLOAT,
          GL_DOUBLE,
          GL_HALF_FLOAT,
          GL_HALF_FLOAT_OES,
          GL_FIXED,
          GL_INT_2_10_10_10_REV,
          GL_UNSIGNED_INT_2_10_10_10_REV);
    }
    Layout layout = new Layout(size, type, conversion, relativeOffset);
    if (size == GL_BGRA && conversion != Conversion.INTEGER) {
      checkOperation(
          conversion == Conversion.NORMALIZE && (type == GL_UNSIGNED_BYTE || layout.isPacked()));
    } else {
      checkValue(size >= leastSize && size <= 4);
      checkOperation(size == 4 || !layout.isPacked());
    }
    return layout;
  }

  /** What all the pointer commands do. */
  static void point(GlContext gl, int array, Layout layout, int stride, long pointer) {
    VertexArray arrays = gl.vertexArray;
    Buffer buffer = gl.buffer(BufferTarget.ARRAY);
    checkOperation(buffer != null || pointer == 0 || arrays == gl.defaultVertexArray);
    arrays.layouts[array] = layout;
    arrays.givenStrides[array] = stride;
    arrays.bindings[array] = array;
    arrays.sources[array] =
        new VertexArray.Source(buffer, pointer, stride == 0 ? layout.bytes() : stride);
  }
}
