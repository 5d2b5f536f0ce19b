package dev.gltape.internal.glsl.library;

import dev.gltape.internal.glsl.ir.Builder;
import dev.gltape.internal.glsl.ir.Kind;
import dev.gltape.internal.glsl.ir.Op;
import dev.gltape.internal.glsl.ir.Value;
import dev.gltape.internal.glsl.language.Condition;
import dev.gltape.internal.glsl.language.Dialect;
import dev.gltape.internal.glsl.language.Qualifiers.Storage;
import dev.gltape.internal.glsl.language.Scalar;
import dev.gltape.internal.glsl.language.Stage;
import dev.gltape.internal.glsl.language.TextureMethod;
import dev.gltape.internal.glsl.language.TextureOperand;
import dev.gltape.internal.glsl.language.TextureShape;
import dev.gltape.internal.glsl.language.Type;
import dev.gltape.internal.glsl.language.Type.Numeric;
import dev.gltape.internal.glsl.language.Type.Sampler;
import dev.gltape.internal.glsl.tree.Signature;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A texture function. Its name says what it does, and that and its sampler give its parameters.
 *
 * @param shape for the functions of GLSL 1.10, the part of the name that gives the sampler
 * @param vendor "ARB" or "EXT" at the end of the name, or empty
 */
record TextureFunction(
    String name,
    TextureMethod method,
    boolean projective,
    boolean offset,
    @Nullable String shape,
    String vendor) {
  private static final Pattern FILTERING =
      Pattern.compile(
          "(?:texture|shadow(?=[12]D))([123]D|Cube|2DRect|[12]DArray)?"
              + "(Proj)?(Lod|Grad)?(Offset)?(ARB|EXT)?");
  private static final Condition MODERN = Condition.parse("130 es300");
  private static final Condition LEGACY = Condition.parse("110 !es300");
  private static final Condition LEGACY_LEVEL =
      Condition.parse("vertex&!es300 130 ARB_shader_texture_lod");
  private static final Condition ARB_LEVEL = Condition.parse("ARB_shader_texture_lod");
  private static final Condition EXT_LEVEL = Condition.parse("EXT_shader_texture_lod");
  private static final Condition EXT_SHADOW = Condition.parse("EXT_shadow_samplers");

  static @Nullable TextureFunction named(String name) {
    if (name.equals("texelFetch") || name.equals("texelFetchOffset")) {
      return new TextureFunction(name, TextureMethod.FETCH, false, name.endsWith("t"), null, "");
    }
    if (name.equals("textureSize")) {
      return new TextureFunction(name, TextureMethod.SIZE, false, false, null, "");
    }
    Matcher parts = FILTERING.matcher(name);
    if (!parts.matches()) {
      return null;
    }
    TextureMethod method =
        switch (Objects.toString(parts.group(3), "")) {
          case "Lod" -> TextureMethod.LEVEL;
          case "Grad" -> TextureMethod.GRADIENTS;
          default -> TextureMethod.IMPLICIT;
        };
    return new TextureFunction(
        name,
        method,
        parts.group(2) != null,
        parts.group(4) != null,
        parts.group(1),
        Objects.toString(parts.group(5), ""));
  }

  List<Signature> signatures(Sampler sampler, Dialect dialect) {
    if (!exists(sampler, dialect) || !suits(sampler)) {
      return List.of();
    }
    TextureShape kind = sampler.shape();
    List<Signature> signatures = new ArrayList<>();
    for (int size : coordinateSizes(sampler)) {
      List<Signature.Parameter> parameters = parameters(sampler, size);
      signatures.add(new Signature(name, result(sampler), List.copyOf(parameters)));
      if (method == TextureMethod.IMPLICIT
          && dialect.stage() == Stage.FRAGMENT
          && kind.hasLevels()
          && !(sampler.shadow() && kind == TextureShape.TWO_D_ARRAY)) {
        parameters.add(Signature.Parameter.in(Numeric.FLOAT));
        signatures.add(new Signature(name, result(sampler), parameters));
      }
    }
    return signatures;
  }

  /** Emits a call whose arguments have the types of one of the {@link #signatures}. */
  Value[] emit(Builder code, Signature signature, List<Value[]> arguments, Stage stage) {
    Sampler sampler = (Sampler) signature.parameters().get(0).type();
    int dimensions = sampler.shape().dimensions();
    Deque<Value[]> rest = new ArrayDeque<>(arguments);
    Value unit = rest.pop()[0];
    Map<TextureOperand, Value> operands = new EnumMap<>(TextureOperand.class);
    if (method != TextureMethod.SIZE) {
      addCoordinates(code, sampler, rest.pop(), operands);
    }
    if (method == TextureMethod.GRADIENTS) {
      put(operands, TextureOperand.X_GRADIENT, rest.pop(), dimensions);
      put(operands, TextureOperand.Y_GRADIENT, rest.pop(), dimensions);
    } else if (method != TextureMethod.IMPLICIT && takesLevel(sampler.shape())) {
      operands.put(TextureOperand.LEVEL, rest.pop()[0]);
    }
    if (offset) {
      put(operands, TextureOperand.OFFSET, rest.pop(), dimensions);
    }
    if (!rest.isEmpty()) {
      operands.put(TextureOperand.LEVEL, rest.pop()[0]);
    }
    // A vertex has no neighbors, so it reads the base level.
    boolean baseLevel = method == TextureMethod.IMPLICIT && stage == Stage.VERTEX;
    Numeric result = (Numeric) signature.result();
    Value[] texel =
        code.texture(
            baseLevel ? TextureMethod.LEVEL : method,
            sampler,
            unit,
            operands,
            Kind.of(result.scalar()));
    return Arrays.copyOf(texel, result.size());
  }

  private void addCoordinates(
      Builder code, Sampler sampler, Value[] given, Map<TextureOperand, Value> operands) {
    Value[] position = given.clone();
    int last = position.length - 1;
    for (int i = 0; projective && i < last; i++) {
      position[i] = code.apply(Op.DIVIDE, position[i], position[last]);
    }
    put(operands, TextureOperand.COORDINATES, position, sampler.shape().coordinates());
    if (sampler.shadow()) {
      operands.put(TextureOperand.REFERENCE, position[projective ? 2 : last]);
    }
  }

  private static void put(
      Map<TextureOperand, Value> operands, List<TextureOperand> names, Value[] values, int count) {
    for (int i = 0; i < count; i++) {
      operands.put(names.get(i), values[i]);
    }
  }

  private boolean exists(Sampler sampler, Dialect dialect) {
    if (shape == null) {
      return vendor.isEmpty() && dialect.meets(MODERN);
    }
    if (offset
        || !shape.equals(sampler.shape().suffix())
        || sampler.scalar() != Scalar.FLOAT
        || sampler.shadow() != name.startsWith("shadow")) {
      return false;
    }
    boolean implicit = method == TextureMethod.IMPLICIT;
    return switch (vendor) {
      case "ARB" -> method == TextureMethod.GRADIENTS && dialect.meets(ARB_LEVEL);
      case "EXT" ->
          implicit == sampler.shadow() && dialect.meets(implicit ? EXT_SHADOW : EXT_LEVEL);
      default ->
          method != TextureMethod.GRADIENTS
              && !(sampler.shadow() && dialect.isEs())
              && dialect.meets(implicit ? LEGACY : LEGACY_LEVEL);
    };
  }

  private boolean suits(Sampler sampler) {
    TextureShape kind = sampler.shape();
    boolean cube = kind == TextureShape.CUBE;
    boolean filterable = kind != TextureShape.BUFFER && !kind.isMultisampled();
    if ((offset && (cube || !filterable)) || (projective && (cube || kind.isLayered()))) {
      return false;
    }
    return switch (method) {
      case SIZE -> true;
      case FETCH -> !cube && !sampler.shadow();
      case LEVEL -> kind.hasLevels() && !(sampler.shadow() && kind.coordinates() == 3);
      case IMPLICIT, GRADIENTS -> filterable;
    };
  }

  private List<Integer> coordinateSizes(Sampler sampler) {
    int count = sampler.shape().coordinates();
    if (projective) {
      return sampler.shadow() || count == 3 ? List.of(4) : List.of(count + 1, 4);
    }
    return List.of(sampler.shadow() ? Math.max(count, 2) + 1 : count);
  }

  private List<Signature.Parameter> parameters(Sampler sampler, int coordinates) {
    TextureShape kind = sampler.shape();
    boolean integer = method == TextureMethod.FETCH || method == TextureMethod.SIZE;
    Scalar scalar = integer ? Scalar.INT : Scalar.FLOAT;
    List<Signature.Parameter> parameters = new ArrayList<>();
    parameters.add(Signature.Parameter.in(sampler));
    if (method != TextureMethod.SIZE) {
      parameters.add(Signature.Parameter.in(Numeric.vector(scalar, coordinates)));
    }
    if (method == TextureMethod.GRADIENTS) {
      Type gradient = Numeric.vector(scalar, kind.dimensions());
      parameters.addAll(Collections.nCopies(2, Signature.Parameter.in(gradient)));
    } else if (method != TextureMethod.IMPLICIT && takesLevel(kind)) {
      parameters.add(Signature.Parameter.in(Numeric.vector(scalar, 1)));
    }
    if (offset) {
      Type texels = Numeric.vector(Scalar.INT, kind.dimensions());
      parameters.add(new Signature.Parameter(texels, Storage.IN, true));
    }
    return parameters;
  }

  /** Whether a level follows the coordinates or, to fetch from a multisample texture, a sample. */
  private boolean takesLevel(TextureShape kind) {
    return kind.hasLevels() || (kind.isMultisampled() && method == TextureMethod.FETCH);
  }

  private Type result(Sampler sampler) {
    if (method == TextureMethod.SIZE) {
      TextureShape kind = sampler.shape();
      return Numeric.vector(Scalar.INT, kind == TextureShape.CUBE ? 2 : kind.coordinates());
    }
    boolean single = sampler.shadow() && (shape == null || vendor.equals("EXT"));
    return Numeric.vector(sampler.scalar(), single ? 1 : 4);
  }
}
