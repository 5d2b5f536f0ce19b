package dev.gltape.internal.glsl.language;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A GLSL type. Its scalars are in order: a matrix by columns, a structure by fields. */
public sealed interface Type {
  /** The number of scalars; a sampler counts as one. */
  int size();

  /** The numeric and sampler types that this one is made of. */
  default Set<Type> basicTypes() {
    return withoutArray() instanceof Struct struct ? struct.basicTypes : Set.of(withoutArray());
  }

  default boolean containsArray() {
    return this instanceof Array || (this instanceof Struct struct && struct.containsArray);
  }

  /** Whether a type from another shader is the same: structures match by name and by members. */
  default boolean matches(Type other) {
    if (this instanceof Array array && other instanceof Array second) {
      return array.length() == second.length() && array.element().matches(second.element());
    }
    if (!(this instanceof Struct struct && other instanceof Struct second)) {
      return equals(other);
    }
    boolean same =
        struct.name().equals(second.name()) && struct.fields().size() == second.fields().size();
    for (int i = 0; same && i < struct.fields().size(); i++) {
      Field field = struct.fields().get(i);
      Field counterpart = second.fields().get(i);
      same = field.name().equals(counterpart.name()) && field.type().matches(counterpart.type());
    }
    return same;
  }

  default boolean isVoid() {
    return this instanceof Nothing;
  }

  default boolean containsSampler() {
    return basicTypes().stream().anyMatch(Sampler.class::isInstance);
  }

  default boolean isUnsized() {
    return this instanceof Array array && array.length() == 0;
  }

  /** The type of an array's elements; any other type itself. */
  default Type withoutArray() {
    return this instanceof Array array ? array.element() : this;
  }

  /** The type of each scalar, with a sampler as the integer that names its texture unit. */
  default List<Scalar> scalars() {
    List<Scalar> scalars = new ArrayList<>(size());
    addScalars(this, scalars);
    return scalars;
  }

  private static void addScalars(Type type, List<Scalar> scalars) {
    if (type instanceof Struct struct) {
      struct.fields().forEach(field -> addScalars(field.type(), scalars));
    } else if (type instanceof Array array) {
      for (int i = 0; i < array.length(); i++) {
        addScalars(array.element(), scalars);
      }
    } else {
      for (int i = 0; i < type.size(); i++) {
        scalars.add(type instanceof Numeric numeric ? numeric.scalar() : Scalar.INT);
      }
    }
  }

  /** The result of a function that has none. */
  enum Nothing implements Type {
    VOID;

    @Override
    public int size() {
      return 0;
    }

    @Override
    public String toString() {
      return "void";
    }
  }

  /** A scalar, a vector (one column) or a matrix. */
  record Numeric(Scalar scalar, int columns, int rows) implements Type {
    public static final Numeric FLOAT = vector(Scalar.FLOAT, 1);
    public static final Numeric INT = vector(Scalar.INT, 1);
    public static final Numeric UINT = vector(Scalar.UINT, 1);
    public static final Numeric BOOL = vector(Scalar.BOOL, 1);

    public static Numeric vector(Scalar scalar, int size) {
      return new Numeric(scalar, 1, size);
    }

    public static Numeric matrix(int columns, int rows) {
      return new Numeric(Scalar.FLOAT, columns, rows);
    }

    @Override
    public int size() {
      return columns * rows;
    }

    public boolean isScalar() {
      return size() == 1;
    }

    public boolean isMatrix() {
      return columns > 1;
    }

    /** The same shape of another scalar type. */
    public Numeric of(Scalar other) {
      return new Numeric(other, columns, rows);
    }

    @Override
    public String toString() {
      if (isMatrix()) {
        return "mat" + columns + (rows == columns ? "" : "x" + rows);
      }
      return isScalar() ? scalar.toString() : scalar.prefix() + "vec" + rows;
    }
  }

  /** A handle to a texture whose texels have the given scalar type. */
  record Sampler(Scalar scalar, TextureShape shape, boolean shadow) implements Type {
    @Override
    public int size() {
      return 1;
    }

    @Override
    public String toString() {
      return scalar.prefix() + "sampler" + shape.suffix() + (shadow ? "Shadow" : "");
    }
  }

  /** An array, whose length is 0 until something gives it one. */
  record Array(Type element, int length) implements Type {
    public Array {
      Budget.check((long) element.size() * length, Bounds.TYPE_SIZE, "scalars in an array");
    }

    @Override
    public int size() {
      return element.size() * length;
    }

    @Override
    public String toString() {
      return element + "[" + (length == 0 ? "" : String.valueOf(length)) + "]";
    }
  }

  /** A member of a structure or block, whose scalars start at {@code offset}. */
  record Field(String name, Type type, Qualifiers qualifiers, int offset) {}

  /** A structure, or the members of an interface block. Each declaration is a type of its own. */
  final class Struct implements Type {
    private final String name;
    private final Map<String, Field> byName = new HashMap<>();
    private final List<Field> fields = new ArrayList<>();
    private final Set<Type> basicTypes = new HashSet<>();
    private boolean containsArray;
    private int size;
    private int depth = 1;

    public Struct(String name) {
      this.name = name;
    }

    /** Adds a member, while the declaration is being read. */
    public void add(String member, Type type, Qualifiers qualifiers) {
      Field field = new Field(member, type, qualifiers, size);
      if (byName.put(member, field) != null) {
        throw GlslException.invalid("there are two members named '" + member + "'");
      }
      fields.add(field);
      basicTypes.addAll(type.basicTypes());
      containsArray |= type.containsArray();
      size += type.size();
      if (type.withoutArray() instanceof Struct inner) {
        depth = Math.max(depth, inner.depth + 1);
      }
      Budget.check(fields.size(), Bounds.MEMBERS, "members in a structure");
      Budget.check(size, Bounds.TYPE_SIZE, "scalars in a structure");
      Budget.check(depth, Bounds.STRUCT_NESTING, "levels of nested structures");
    }

    public String name() {
      return name;
    }

    public List<Field> fields() {
      return fields;
    }

    public @Nullable Field field(String member) {
      return byName.get(member);
    }

    @Override
    public int size() {
      return size;
    }

    @Override
    public String toString() {
      return name;
    }
  }
}
