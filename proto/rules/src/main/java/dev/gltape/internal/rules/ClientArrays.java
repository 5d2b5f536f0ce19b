package dev.gltape.internal.rules;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import java.util.ArrayList;
import java.util.List;

/**
 * One context's client-side vertex arrays, and the bytes of them that a draw reads.
 *
 * <p>Call {@link #invalidate} after each command that {@link CommandRules#changesArrays}. Nothing
 * can be asked between glBegin and glEnd, so {@link #refresh} before glBegin.
 */
public final class ClientArrays {
  private static final ArrayKind[] KINDS = ArrayKind.values();

  private final GlState state;
  private final DrawnVertices vertices;
  private final List<ClientArray> arrays = new ArrayList<>();
  private int count;
  private boolean isStale = true;
  private int textureUnits = -1;
  private int attributes;
  private long mostAttributesAsked = Long.MAX_VALUE;
  private boolean asksConventional = true;

  public ClientArrays(GlState state) {
    this.state = state;
    this.vertices = new DrawnVertices(state);
  }

  /** Whether glEnable or glDisable of this capability matters to what a draw reads. */
  public static boolean dependOn(int capability) {
    for (ArrayKind kind : KINDS) {
      if (kind.names().enabled() == capability) {
        return true;
      }
    }
    return capability == GL.GL_PRIMITIVE_RESTART
        || capability == GL.GL_PRIMITIVE_RESTART_NV
        || capability == GL.GL_PRIMITIVE_RESTART_FIXED_INDEX;
  }

  /** Spares questions, for a caller that has seen every call and knows what cannot be enabled. */
  public void askOnlyAbout(long firstAttributes, boolean conventionalArrays) {
    mostAttributesAsked = firstAttributes;
    asksConventional = conventionalArrays;
  }

  public void invalidate() {
    isStale = true;
  }

  /** Asks the context for its arrays, unless they are known. */
  public void refresh() {
    if (!isStale) {
      return;
    }
    isStale = false;
    count = 0;
    if (textureUnits < 0) {
      readLimits();
    }
    for (ArrayKind kind : KINDS) {
      if (!state.has(kind.feature()) || !(asksConventional || kind == ArrayKind.GENERIC)) {
        continue;
      }
      if (kind == ArrayKind.GENERIC) {
        for (int attribute = 0;
            attribute < Math.min(attributes, mostAttributesAsked);
            attribute++) {
          read(kind, attribute);
        }
      } else if (kind == ArrayKind.TEXTURE_COORD && textureUnits > 1) {
        readTextureUnits();
      } else {
        read(kind, 0);
      }
    }
    if (count > 0) {
      vertices.readRestart();
    }
  }

  /** How many enabled arrays lay in the program's memory at the last refresh. */
  public int count() {
    return count;
  }

  public ClientArray get(int index) {
    return arrays.get(index);
  }

  /** The vertices of the last draw given to {@link #require}; empty if it used no client array. */
  public VertexRange range() {
    return vertices.range();
  }

  /**
   * Names each range of the program's memory that a draw reads beside its own pointer arguments:
   * the indices of a multi-draw, then the arrays. Ranges may overlap. Null arrays are left out.
   *
   * @return false if the ranges cannot be told, since the draw's indices or parameters cannot be
   *     read
   */
  public boolean require(DrawRule draw, Arguments arguments, ClientMemory memory) {
    refresh();
    if (!vertices.find(draw, arguments, memory, count > 0)) {
      return false;
    }
    for (int i = 0; i < count; i++) {
      ClientArray array = arrays.get(i);
      long bytes = array.bytes(range());
      if (bytes > 0 && array.pointer != 0) {
        memory.require(array.pointer + array.start(range()), bytes);
      }
    }
    return true;
  }

  /** As {@link #require}, for a context that is known to have no client arrays. */
  public boolean requireIndices(DrawRule draw, Arguments arguments, ClientMemory memory) {
    return vertices.find(draw, arguments, memory, false);
  }

  private void readLimits() {
    boolean hasCoordinateSets = state.has(Feature.FIXED_FUNCTION) && state.has(Feature.SHADERS);
    textureUnits =
        state.integer(
            Feature.MULTITEXTURE,
            hasCoordinateSets ? GL.GL_MAX_TEXTURE_COORDS : GL.GL_MAX_TEXTURE_UNITS);
    attributes = state.integer(Feature.GENERIC_ARRAYS, GL.GL_MAX_VERTEX_ATTRIBS);
  }

  private void readTextureUnits() {
    int active = state.integer(GL.GL_CLIENT_ACTIVE_TEXTURE);
    for (int unit = 0; unit < textureUnits; unit++) {
      state.ask(Op.glClientActiveTexture, GL.GL_TEXTURE0 + unit);
      read(ArrayKind.TEXTURE_COORD, unit);
    }
    state.ask(Op.glClientActiveTexture, active);
  }

  private void read(ArrayKind kind, int index) {
    ArrayKind.Names names = kind.names();
    boolean isGeneric = kind == ArrayKind.GENERIC;
    boolean isEnabled =
        isGeneric ? ask(kind, index, names.enabled()) != 0 : state.isEnabled(names.enabled());
    if (!isEnabled || (state.has(Feature.BUFFERS) && ask(kind, index, names.buffer()) != 0)) {
      return;
    }
    if (count == arrays.size()) {
      arrays.add(new ClientArray());
    }
    ClientArray array = arrays.get(count++);
    array.kind = kind;
    array.index = index;
    array.size = names.size() == 0 ? kind.fixedSize() : ask(kind, index, names.size());
    array.type = names.type() == 0 ? GL.GL_UNSIGNED_BYTE : ask(kind, index, names.type());
    int stride = ask(kind, index, names.stride());
    array.stride = stride > 0 ? stride : array.elementBytes();
    array.divisor = 0;
    if (isGeneric) {
      readGeneric(array);
    } else {
      array.pointer = state.ask(Op.glGetPointerv, names.pointer());
    }
  }

  private void readGeneric(ClientArray array) {
    int index = array.index;
    array.pointer = state.ask(Op.glGetVertexAttribPointerv, index, array.kind.names().pointer());
    if (state.has(Feature.ARRAY_DIVISOR)) {
      array.divisor =
          Integer.toUnsignedLong(ask(array.kind, index, GL.GL_VERTEX_ATTRIB_ARRAY_DIVISOR));
    }
    if (state.has(Feature.ATTRIB_BINDING)) {
      int binding = ask(array.kind, index, GL.GL_VERTEX_ATTRIB_BINDING);
      array.stride = (int) state.ask(Op.glGetIntegeri_v, GL.GL_VERTEX_BINDING_STRIDE, binding);
    }
  }

  private int ask(ArrayKind kind, int index, int pname) {
    return kind == ArrayKind.GENERIC
        ? (int) state.ask(Op.glGetVertexAttribiv, index, pname)
        : state.integer(pname);
  }
}
