package dev.gltape.internal.glsl.language;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What stands before a type in a declaration. "attribute" and "varying" become IN or OUT.
 *
 * @param layout each layout qualifier with its value, which is 0 for those that take none
 */
public record Qualifiers(
    Storage storage,
    boolean constant,
    @Nullable Interpolation interpolation,
    boolean centroid,
    boolean invariant,
    Map<String, Integer> layout) {
  public static final Qualifiers NONE = of(Storage.NONE);

  /** Where a variable's value comes from or goes to. */
  public enum Storage {
    NONE,
    IN,
    OUT,
    INOUT,
    UNIFORM
  }

  /** How a fragment input is made from the vertices' values. */
  public enum Interpolation {
    SMOOTH,
    FLAT,
    NOPERSPECTIVE
  }

  public static Qualifiers of(Storage storage) {
    return new Qualifiers(storage, false, null, false, false, Map.of());
  }

  public Interpolation interpolationOrSmooth() {
    return interpolation == null ? Interpolation.SMOOTH : interpolation;
  }

  public boolean hasLayout(String name) {
    return layout.containsKey(name);
  }

  /** A layout qualifier's value, or -1 if it is absent. */
  public int layoutValue(String name) {
    return layout.getOrDefault(name, -1);
  }

  public Qualifiers asInvariant() {
    return new Qualifiers(storage, constant, interpolation, centroid, true, layout);
  }

  /** These, with what they leave open taken from those of an enclosing declaration. */
  public Qualifiers within(Qualifiers outer) {
    Map<String, Integer> merged = new HashMap<>(outer.layout);
    merged.putAll(layout);
    return new Qualifiers(
        outer.storage,
        constant,
        interpolation == null ? outer.interpolation : interpolation,
        centroid || outer.centroid,
        invariant || outer.invariant,
        Map.copyOf(merged));
  }
}
