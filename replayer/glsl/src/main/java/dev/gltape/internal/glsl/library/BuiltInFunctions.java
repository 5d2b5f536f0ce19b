package dev.gltape.internal.glsl.library;

import dev.gltape.internal.glsl.language.Condition;
import dev.gltape.internal.glsl.language.Dialect;
import dev.gltape.internal.glsl.language.Environment;
import dev.gltape.internal.glsl.language.GlslException;
import dev.gltape.internal.glsl.language.Qualifiers.Storage;
import dev.gltape.internal.glsl.language.TextureMethod;
import dev.gltape.internal.glsl.language.Type;
import dev.gltape.internal.glsl.language.Type.Numeric;
import dev.gltape.internal.glsl.language.Type.Sampler;
import dev.gltape.internal.glsl.language.TypeNames;
import dev.gltape.internal.glsl.tree.Expr;
import dev.gltape.internal.glsl.tree.Literal;
import dev.gltape.internal.glsl.tree.Signature;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The signatures of the built-in functions, and what the front end must know of them. */
public final class BuiltInFunctions {
  private record Overload(Condition condition, Signature signature) {}

  private static final String OUT = "out:";
  private static final Set<String> DERIVATIVES = Set.of("dFdx", "dFdy", "fwidth");
  private static final Map<String, List<Row>> ROWS = new HashMap<>();
  private static final Map<String, Set<Overload>> EXPANDED = new ConcurrentHashMap<>();

  static {
    for (Row row : Row.read("functions.txt")) {
      for (String name : row.word(1).split(",", -1)) {
        ROWS.computeIfAbsent(name, unused -> new ArrayList<>()).add(row);
      }
    }
  }

  private BuiltInFunctions() {}

  /** The functions of a name; for a texture function, those for the first argument's sampler. */
  public static List<Signature> candidates(String name, List<Type> arguments, Dialect dialect) {
    if (!ROWS.containsKey(name)) {
      TextureFunction function = TextureFunction.named(name);
      return function != null && !arguments.isEmpty() && arguments.get(0) instanceof Sampler sampler
          ? function.signatures(sampler, dialect)
          : List.of();
    }
    List<Signature> signatures = new ArrayList<>();
    for (Overload overload : EXPANDED.computeIfAbsent(name, BuiltInFunctions::expand)) {
      if (dialect.meets(overload.condition())) {
        signatures.add(overload.signature());
      }
    }
    return signatures;
  }

  /** Checks what types cannot say: that a texel offset is constant and in range. */
  public static void checkArguments(
      Signature signature, List<Expr> arguments, Environment environment) {
    for (int i = 0; i < arguments.size(); i++) {
      if (!signature.parameters().get(i).constant()) {
        continue;
      }
      if (!(arguments.get(i) instanceof Literal offset)) {
        throw GlslException.invalid("the offset of " + signature.name() + " must be constant");
      }
      for (int axis = 0; axis < offset.type().size(); axis++) {
        if (offset.bits(axis) < environment.limit("GL_MIN_PROGRAM_TEXEL_OFFSET")
            || offset.bits(axis) > environment.limit("GL_MAX_PROGRAM_TEXEL_OFFSET")) {
          throw GlslException.invalid("the texel offset " + offset.bits(axis) + " is out of range");
        }
      }
    }
  }

  /** Whether a function reads neighboring fragments when a fragment shader calls it. */
  public static boolean takesDerivatives(String name) {
    TextureFunction function = ROWS.containsKey(name) ? null : TextureFunction.named(name);
    return DERIVATIVES.contains(name)
        || (function != null && function.method() == TextureMethod.IMPLICIT);
  }

  /** Whether a call with constant arguments is a constant expression. */
  public static boolean isConstantFoldable(String name) {
    return !name.startsWith("noise") && !name.equals("ftransform");
  }

  private static Set<Overload> expand(String name) {
    Set<Overload> overloads = new LinkedHashSet<>();
    for (Row row : ROWS.getOrDefault(name, List.of())) {
      boolean matrices = row.word(0).contains("R");
      for (int size = String.join("", row.words()).contains("vecN") ? 1 : 2; size <= 4; size++) {
        for (int rows = 2; rows <= (matrices ? 4 : 2); rows++) {
          overloads.add(new Overload(row.condition(), signature(name, row, size, rows)));
        }
      }
    }
    return overloads;
  }

  private static Signature signature(String name, Row row, int size, int rows) {
    List<Signature.Parameter> parameters = new ArrayList<>();
    for (String word : row.wordsFrom(2)) {
      Storage direction = word.startsWith(OUT) ? Storage.OUT : Storage.IN;
      parameters.add(
          new Signature.Parameter(type(word.replace(OUT, ""), size, rows), direction, false));
    }
    return new Signature(name, type(row.word(0), size, rows), parameters);
  }

  private static Type type(String pattern, int size, int rows) {
    if (pattern.endsWith("N")) {
      return Numeric.vector(((Numeric) type(pattern.replace('N', 'C'), 2, rows)).scalar(), size);
    }
    String name = pattern.replace("C", String.valueOf(size)).replace("R", String.valueOf(rows));
    return Objects.requireNonNull(TypeNames.find(name));
  }
}
