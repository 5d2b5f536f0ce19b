package dev.gltape.internal.glsl.language;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The types that have a keyword, and the dialects in which they do. */
public final class TypeNames {
  private record Entry(Type type, Condition condition) {}

  private static final Map<String, Entry> ENTRIES = new HashMap<>();
  private static final String ALWAYS = "110 es100";
  private static final String MODERN = "130 es300";

  static {
    add("void", Type.Nothing.VOID, ALWAYS);
    for (Scalar scalar : Scalar.values()) {
      for (int size = 1; size <= 4; size++) {
        Type vector = Type.Numeric.vector(scalar, size);
        add(vector.toString(), vector, scalar == Scalar.UINT ? MODERN : ALWAYS);
      }
    }
    for (int columns = 2; columns <= 4; columns++) {
      add("mat" + columns, Type.Numeric.matrix(columns, columns), ALWAYS);
      for (int rows = 2; rows <= 4; rows++) {
        add("mat" + columns + "x" + rows, Type.Numeric.matrix(columns, rows), "120 es300");
      }
    }
    addSamplers(TextureShape.ONE_D, "110", "110", "130");
    addSamplers(TextureShape.TWO_D, ALWAYS, "110 es300 EXT_shadow_samplers", MODERN);
    addSamplers(TextureShape.THREE_D, "110 es300 OES_texture_3D", null, MODERN);
    addSamplers(TextureShape.CUBE, ALWAYS, MODERN, MODERN);
    String rectangle = "140 ARB_texture_rectangle";
    addSamplers(TextureShape.RECTANGLE, rectangle, rectangle, "140");
    String arrays = "130 EXT_texture_array";
    addSamplers(TextureShape.ONE_D_ARRAY, arrays, arrays, "130");
    addSamplers(TextureShape.TWO_D_ARRAY, arrays + " es300", arrays + " es300", MODERN);
    addSamplers(TextureShape.BUFFER, "140 es320", null, "140 es320");
    String multisample = "150 es310 ARB_texture_multisample";
    addSamplers(TextureShape.MULTISAMPLE, multisample, null, multisample);
    addSamplers(TextureShape.MULTISAMPLE_ARRAY, multisample, null, multisample);
  }

  private TypeNames() {}

  /** The type that a word names in some dialect. */
  public static @Nullable Type find(String word) {
    Entry entry = ENTRIES.get(word);
    return entry == null ? null : entry.type();
  }

  public static @Nullable Type find(String word, Dialect dialect) {
    Entry entry = ENTRIES.get(word);
    return entry != null && dialect.meets(entry.condition()) ? entry.type() : null;
  }

  private static void addSamplers(
      TextureShape shape, String plain, @Nullable String shadow, String integer) {
    addSampler(new Type.Sampler(Scalar.FLOAT, shape, false), plain);
    addSampler(new Type.Sampler(Scalar.INT, shape, false), integer);
    addSampler(new Type.Sampler(Scalar.UINT, shape, false), integer);
    if (shadow != null) {
      addSampler(new Type.Sampler(Scalar.FLOAT, shape, true), shadow);
    }
  }

  private static void addSampler(Type sampler, String when) {
    add(sampler.toString(), sampler, when);
  }

  private static void add(String name, Type type, String when) {
    ENTRIES.put(name, new Entry(type, Condition.parse(when)));
  }
}
