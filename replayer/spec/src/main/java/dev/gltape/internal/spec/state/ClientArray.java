package dev.gltape.internal.spec.state;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.spec.stage.Attribute;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** The arrays of the conventional attributes, with the names of their state. */
public enum ClientArray {
  VERTEX(
      VertexArray.VERTEX,
      GL_VERTEX_ARRAY,
      GL_VERTEX_ARRAY_SIZE,
      GL_VERTEX_ARRAY_TYPE,
      GL_VERTEX_ARRAY_STRIDE,
      GL_VERTEX_ARRAY_BUFFER_BINDING,
      GL_VERTEX_ARRAY_POINTER),
  NORMAL(
      Attribute.NORMAL,
      GL_NORMAL_ARRAY,
      GL_NONE,
      GL_NORMAL_ARRAY_TYPE,
      GL_NORMAL_ARRAY_STRIDE,
      GL_NORMAL_ARRAY_BUFFER_BINDING,
      GL_NORMAL_ARRAY_POINTER),
  COLOR(
      Attribute.COLOR,
      GL_COLOR_ARRAY,
      GL_COLOR_ARRAY_SIZE,
      GL_COLOR_ARRAY_TYPE,
      GL_COLOR_ARRAY_STRIDE,
      GL_COLOR_ARRAY_BUFFER_BINDING,
      GL_COLOR_ARRAY_POINTER),
  SECONDARY_COLOR(
      Attribute.SECONDARY_COLOR,
      GL_SECONDARY_COLOR_ARRAY,
      GL_SECONDARY_COLOR_ARRAY_SIZE,
      GL_SECONDARY_COLOR_ARRAY_TYPE,
      GL_SECONDARY_COLOR_ARRAY_STRIDE,
      GL_SECONDARY_COLOR_ARRAY_BUFFER_BINDING,
      GL_SECONDARY_COLOR_ARRAY_POINTER),
  FOG_COORD(
      Attribute.FOG_COORD,
      GL_FOG_COORD_ARRAY,
      GL_NONE,
      GL_FOG_COORD_ARRAY_TYPE,
      GL_FOG_COORD_ARRAY_STRIDE,
      GL_FOG_COORD_ARRAY_BUFFER_BINDING,
      GL_FOG_COORD_ARRAY_POINTER),
  TEX_COORD(
      Attribute.TEX_COORD,
      GL_TEXTURE_COORD_ARRAY,
      GL_TEXTURE_COORD_ARRAY_SIZE,
      GL_TEXTURE_COORD_ARRAY_TYPE,
      GL_TEXTURE_COORD_ARRAY_STRIDE,
      GL_TEXTURE_COORD_ARRAY_BUFFER_BINDING,
      GL_TEXTURE_COORD_ARRAY_POINTER),
  EDGE_FLAG(
      Attribute.EDGE_FLAG,
      GL_EDGE_FLAG_ARRAY,
      GL_NONE,
      GL_NONE,
      GL_EDGE_FLAG_ARRAY_STRIDE,
      GL_EDGE_FLAG_ARRAY_BUFFER_BINDING,
      GL_EDGE_FLAG_ARRAY_POINTER),
  INDEX(
      Attribute.COLOR_INDEX,
      GL_INDEX_ARRAY,
      GL_NONE,
      GL_INDEX_ARRAY_TYPE,
      GL_INDEX_ARRAY_STRIDE,
      GL_INDEX_ARRAY_BUFFER_BINDING,
      GL_INDEX_ARRAY_POINTER);

  private static final ClientArray[] ALL = values();

  public final int capability;
  public final int pointerName;
  private final int firstIndex;
  private final int sizeName;
  private final int typeName;
  private final int strideName;
  private final int bufferName;

  ClientArray(
      int firstIndex,
      int capability,
      int sizeName,
      int typeName,
      int strideName,
      int bufferName,
      int pointerName) {
    this.firstIndex = firstIndex;
    this.capability = capability;
    this.sizeName = sizeName;
    this.typeName = typeName;
    this.strideName = strideName;
    this.bufferName = bufferName;
    this.pointerName = pointerName;
  }

  public static @Nullable ClientArray find(int capability) {
    for (ClientArray array : ALL) {
      if (array.capability == capability) {
        return array;
      }
    }
    return null;
  }

  /** Its place in a vertex array object; for texture coordinates, the client's active unit's. */
  public int index(GlContext gl) {
    return firstIndex
        + (this == TEX_COORD ? gl.state.getInt(GL_CLIENT_ACTIVE_TEXTURE) - GL_TEXTURE0 : 0);
  }

  /** Adds the way to read each of its variables. */
  void addQueries(Map<Integer, ToIntFunction<GlContext>> queries) {
    queries.put(capability, gl -> gl.vertexArray.isEnabled(index(gl)) ? 1 : 0);
    queries.put(sizeName, gl -> gl.vertexArray.layouts[index(gl)].size());
    queries.put(typeName, gl -> gl.vertexArray.layouts[index(gl)].type());
    queries.put(strideName, gl -> gl.vertexArray.givenStrides[index(gl)]);
    queries.put(bufferName, gl -> StateReader.nameOf(gl.vertexArray.source(index(gl)).buffer()));
  }
}
