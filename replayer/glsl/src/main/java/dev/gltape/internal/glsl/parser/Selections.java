package dev.gltape.internal.glsl.parser;

import dev.gltape.internal.glsl.language.Bounds;
import dev.gltape.internal.glsl.language.Feature;
import dev.gltape.internal.glsl.language.GlslException;
import dev.gltape.internal.glsl.language.Qualifiers.Storage;
import dev.gltape.internal.glsl.language.Type;
import dev.gltape.internal.glsl.language.Type.Numeric;
import dev.gltape.internal.glsl.language.Type.Sampler;
import dev.gltape.internal.glsl.language.Type.Struct;
import dev.gltape.internal.glsl.library.BuiltInVariables;
import dev.gltape.internal.glsl.tree.Expr;
import dev.gltape.internal.glsl.tree.Literal;
import java.util.List;

/** The type rules of indexing, field selection, swizzles and length(). */
final class Selections {
  private static final List<String> COMPONENT_NAMES = List.of("xyzw", "rgba", "stpq");

  private final Unit unit;

  Selections(Unit unit) {
    this.unit = unit;
  }

  Expr index(Expr base, Expr index) {
    if (!index.type().equals(Numeric.INT) && !index.type().equals(Numeric.UINT)) {
      throw GlslException.invalid("an index must be an integer, not " + index.type());
    }
    Type type = base.type();
    Type element = elementOf(type);
    if (index instanceof Literal literal) {
      int at = literal.bits(0);
      if (at < 0 || at >= (type.isUnsized() ? Bounds.TYPE_SIZE : type.size() / element.size())) {
        throw GlslException.invalid("index " + at + " is outside " + type);
      }
      if (base instanceof Expr.Name name) {
        name.variable().noteIndex(at);
        checkLength(name.variable().name(), at + 1);
      }
    } else if (type.isUnsized()) {
      throw GlslException.invalid("an array needs a size before it takes a variable index");
    } else if (element instanceof Sampler) {
      unit.dialect.require(Feature.DYNAMIC_SAMPLER_INDEX);
    } else if (base instanceof Expr.Name name) {
      if (name.variable().isBlock() && name.variable().storage() == Storage.UNIFORM) {
        unit.dialect.require(Feature.DYNAMIC_BLOCK_INDEX);
      }
      name.variable().noteIndex(type.size() / element.size() - 1);
    }
    return unit.fold(new Expr.Index(element, base, index), List.of(base, index));
  }

  /** Checks the length that a shader gives to an array, in case it is a built-in one. */
  void checkLength(String name, int length) {
    String limit = BuiltInVariables.lengthLimit(name);
    if (limit != null && length > unit.environment.limit(limit)) {
      throw GlslException.invalid("'" + name + "' cannot be longer than " + limit);
    }
  }

  Expr field(Expr base, String name) {
    if (base.type() instanceof Numeric vector && !vector.isMatrix()) {
      return swizzle(base, vector, name);
    }
    Type.Field field = base.type() instanceof Struct struct ? struct.field(name) : null;
    if (field == null) {
      throw GlslException.invalid(base.type() + " has no field '" + name + "'");
    }
    return unit.fold(new Expr.Member(base, field), List.of(base));
  }

  Expr length(Expr base) {
    Type type = base.type();
    unit.dialect.require(type instanceof Type.Array ? Feature.ARRAY_VALUES : Feature.VECTOR_LENGTH);
    if (type.isUnsized()) {
      throw GlslException.invalid("an array needs a size before it has a length()");
    }
    Expr length = new Literal(Numeric.INT, type.size() / elementOf(type).size());
    return hasEffects(base) ? new Expr.Sequence(Numeric.INT, base, length) : length;
  }

  private static boolean hasEffects(Expr array) {
    return array instanceof Expr.Assign
        || array instanceof Expr.Call
        || array instanceof Expr.Sequence;
  }

  private Expr swizzle(Expr base, Numeric vector, String name) {
    if (vector.isScalar()) {
      unit.dialect.require(Feature.SCALAR_SWIZZLES);
    }
    for (String letters : COMPONENT_NAMES) {
      List<Integer> components = name.chars().mapToObj(letters::indexOf).toList();
      if (name.length() <= 4 && components.stream().allMatch(c -> c >= 0 && c < vector.rows())) {
        Type type = Numeric.vector(vector.scalar(), components.size());
        return unit.fold(new Expr.Swizzle(type, base, components), List.of(base));
      }
    }
    throw GlslException.invalid(vector + " has no components '" + name + "'");
  }

  static Type elementOf(Type type) {
    if (type instanceof Type.Array array) {
      return array.element();
    }
    if (type instanceof Numeric numeric && !numeric.isScalar()) {
      return Numeric.vector(numeric.scalar(), numeric.isMatrix() ? numeric.rows() : 1);
    }
    throw GlslException.invalid(type + " has no elements");
  }
}
