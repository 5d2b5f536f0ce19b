package dev.gltape.internal.rules;

import dev.gltape.internal.gl.GL;

/** A kind of vertex array, with the names under which a context tells its state. */
public enum ArrayKind {
  VERTEX(
      Feature.FIXED_ARRAYS,
      GL.GL_VERTEX_ARRAY,
      GL.GL_VERTEX_ARRAY_SIZE,
      GL.GL_VERTEX_ARRAY_TYPE,
      GL.GL_VERTEX_ARRAY_STRIDE,
      GL.GL_VERTEX_ARRAY_BUFFER_BINDING,
      GL.GL_VERTEX_ARRAY_POINTER),
  NORMAL(
      Feature.FIXED_ARRAYS,
      GL.GL_NORMAL_ARRAY,
      0,
      GL.GL_NORMAL_ARRAY_TYPE,
      GL.GL_NORMAL_ARRAY_STRIDE,
      GL.GL_NORMAL_ARRAY_BUFFER_BINDING,
      GL.GL_NORMAL_ARRAY_POINTER),
  COLOR(
      Feature.FIXED_ARRAYS,
      GL.GL_COLOR_ARRAY,
      GL.GL_COLOR_ARRAY_SIZE,
      GL.GL_COLOR_ARRAY_TYPE,
      GL.GL_COLOR_ARRAY_STRIDE,
      GL.GL_COLOR_ARRAY_BUFFER_BINDING,
      GL.GL_COLOR_ARRAY_POINTER),
  SECONDARY_COLOR(
      Feature.SECONDARY_ARRAYS,
      GL.GL_SECONDARY_COLOR_ARRAY,
      GL.GL_SECONDARY_COLOR_ARRAY_SIZE,
      GL.GL_SECONDARY_COLOR_ARRAY_TYPE,
      GL.GL_SECONDARY_COLOR_ARRAY_STRIDE,
      GL.GL_SECONDARY_COLOR_ARRAY_BUFFER_BINDING,
      GL.GL_SECONDARY_COLOR_ARRAY_POINTER),
  FOG_COORD(
      Feature.SECONDARY_ARRAYS,
      GL.GL_FOG_COORD_ARRAY,
      0,
      GL.GL_FOG_COORD_ARRAY_TYPE,
      GL.GL_FOG_COORD_ARRAY_STRIDE,
      GL.GL_FOG_COORD_ARRAY_BUFFER_BINDING,
      GL.GL_FOG_COORD_ARRAY_POINTER),
  INDEX(
      Feature.FIXED_FUNCTION,
      GL.GL_INDEX_ARRAY,
      0,
      GL.GL_INDEX_ARRAY_TYPE,
      GL.GL_INDEX_ARRAY_STRIDE,
      GL.GL_INDEX_ARRAY_BUFFER_BINDING,
      GL.GL_INDEX_ARRAY_POINTER),
  EDGE_FLAG(
      Feature.FIXED_FUNCTION,
      GL.GL_EDGE_FLAG_ARRAY,
      0,
      0,
      GL.GL_EDGE_FLAG_ARRAY_STRIDE,
      GL.GL_EDGE_FLAG_ARRAY_BUFFER_BINDING,
      GL.GL_EDGE_FLAG_ARRAY_POINTER),
  POINT_SIZE(
      Feature.POINT_SIZE_ARRAY,
      GL.GL_POINT_SIZE_ARRAY_OES,
      0,
      GL.GL_POINT_SIZE_ARRAY_TYPE_OES,
      GL.GL_POINT_SIZE_ARRAY_STRIDE_OES,
      GL.GL_POINT_SIZE_ARRAY_BUFFER_BINDING_OES,
      GL.GL_POINT_SIZE_ARRAY_POINTER_OES),
  /** One for each texture unit. */
  TEXTURE_COORD(
      Feature.FIXED_ARRAYS,
      GL.GL_TEXTURE_COORD_ARRAY,
      GL.GL_TEXTURE_COORD_ARRAY_SIZE,
      GL.GL_TEXTURE_COORD_ARRAY_TYPE,
      GL.GL_TEXTURE_COORD_ARRAY_STRIDE,
      GL.GL_TEXTURE_COORD_ARRAY_BUFFER_BINDING,
      GL.GL_TEXTURE_COORD_ARRAY_POINTER),
  /** One for each attribute, asked for through glGetVertexAttrib. */
  GENERIC(
      Feature.GENERIC_ARRAYS,
      GL.GL_VERTEX_ATTRIB_ARRAY_ENABLED,
      GL.GL_VERTEX_ATTRIB_ARRAY_SIZE,
      GL.GL_VERTEX_ATTRIB_ARRAY_TYPE,
      GL.GL_VERTEX_ATTRIB_ARRAY_STRIDE,
      GL.GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING,
      GL.GL_VERTEX_ATTRIB_ARRAY_POINTER);

  /** Parameter names; {@code size} and {@code type} are 0 where the array has no choice of them. */
  public record Names(int enabled, int size, int type, int stride, int buffer, int pointer) {}

  private final Feature feature;

  @SuppressWarnings("ImmutableEnumChecker") // A record of ints.
  private final Names names;

  ArrayKind(Feature feature, int enabled, int size, int type, int stride, int buffer, int pointer) {
    this.feature = feature;
    this.names = new Names(enabled, size, type, stride, buffer, pointer);
  }

  public Feature feature() {
    return feature;
  }

  public Names names() {
    return names;
  }

  /** The size of an array that has no choice of it. */
  public int fixedSize() {
    return this == NORMAL ? 3 : 1;
  }
}
