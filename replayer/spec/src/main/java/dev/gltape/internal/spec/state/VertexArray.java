package dev.gltape.internal.spec.state;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.spec.stage.Attribute;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A vertex array object. Its arrays are by {@link Attribute} slot, and then {@link #VERTEX}. */
public final class VertexArray extends GlObject {
  /** The array of {@code glVertexPointer}, which generic array 0 overrides. */
  public static final int VERTEX = Attribute.COUNT;

  public static final int COUNT = VERTEX + 1;

  /** How stored numbers become an attribute's. */
  public enum Conversion {
    CAST,
    NORMALIZE,
    INTEGER
  }

  /** The layout of one element. The size may be {@code GL_BGRA}. */
  public record Layout(int size, int type, Conversion conversion, int relativeOffset) {
    public int components() {
      return size == GL_BGRA ? 4 : size;
    }

    public int componentBytes() {
      return switch (type) {
        case GL_BYTE, GL_UNSIGNED_BYTE -> 1;
        case GL_SHORT, GL_UNSIGNED_SHORT, GL_HALF_FLOAT, GL_HALF_FLOAT_OES -> 2;
        case GL_DOUBLE -> 8;
        default -> 4;
      };
    }

    public boolean isPacked() {
      return type == GL_INT_2_10_10_10_REV || type == GL_UNSIGNED_INT_2_10_10_10_REV;
    }

    public int bytes() {
      return isPacked() ? 4 : components() * componentBytes();
    }
  }

  /** Where elements lie: at an offset in a buffer, or else at an address in the program. */
  public record Source(@Nullable Buffer buffer, long offset, int stride) {}

  public final Layout[] layouts = new Layout[COUNT];

  /** As given to the pointer commands, where 0 means tightly packed. */
  public final int[] givenStrides = new int[COUNT];

  /** For each array, the binding point whose source and divisor it uses. */
  public final int[] bindings = new int[COUNT];

  public final Source[] sources = new Source[COUNT];
  public final int[] divisors = new int[COUNT];

  /** A bit for each array. */
  public int enabled;

  public @Nullable Buffer elements;

  public VertexArray(int name) {
    super(name);
    Arrays.fill(layouts, new Layout(4, GL_FLOAT, Conversion.CAST, 0));
    layouts[Attribute.NORMAL] = new Layout(3, GL_FLOAT, Conversion.NORMALIZE, 0);
    layouts[Attribute.SECONDARY_COLOR] = layouts[Attribute.NORMAL];
    layouts[Attribute.FOG_COORD] = new Layout(1, GL_FLOAT, Conversion.CAST, 0);
    layouts[Attribute.COLOR_INDEX] = layouts[Attribute.FOG_COORD];
    layouts[Attribute.EDGE_FLAG] = new Layout(1, GL_UNSIGNED_BYTE, Conversion.CAST, 0);
    for (int array = 0; array < COUNT; array++) {
      bindings[array] = array;
      sources[array] = new Source(null, 0, layouts[array].bytes());
    }
  }

  public boolean isEnabled(int array) {
    return (enabled & (1 << array)) != 0;
  }

  public void setEnabled(int array, boolean on) {
    enabled = on ? enabled | (1 << array) : enabled & ~(1 << array);
  }

  public Source source(int array) {
    return sources[bindings[array]];
  }

  public void copyFrom(VertexArray other) {
    System.arraycopy(other.layouts, 0, layouts, 0, COUNT);
    System.arraycopy(other.givenStrides, 0, givenStrides, 0, COUNT);
    System.arraycopy(other.bindings, 0, bindings, 0, COUNT);
    System.arraycopy(other.sources, 0, sources, 0, COUNT);
    System.arraycopy(other.divisors, 0, divisors, 0, COUNT);
    enabled = other.enabled;
    elements = other.elements;
  }

  public void detach(Buffer buffer) {
    for (int i = 0; i < COUNT; i++) {
      if (sources[i].buffer() == buffer) {
        sources[i] = new Source(null, sources[i].offset(), sources[i].stride());
      }
    }
    if (elements == buffer) {
      elements = null;
    }
  }
}
