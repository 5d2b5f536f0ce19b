package dev.gltape.internal.glsl.parser;

import dev.gltape.internal.glsl.language.Dialect;
import dev.gltape.internal.glsl.language.Feature;
import dev.gltape.internal.glsl.language.GlslException;
import dev.gltape.internal.glsl.language.Precision;
import dev.gltape.internal.glsl.language.Qualifiers;
import dev.gltape.internal.glsl.language.Qualifiers.Interpolation;
import dev.gltape.internal.glsl.language.Qualifiers.Storage;
import dev.gltape.internal.glsl.language.Scalar;
import dev.gltape.internal.glsl.language.Stage;
import dev.gltape.internal.glsl.language.Type;
import dev.gltape.internal.glsl.language.Type.Numeric;
import dev.gltape.internal.glsl.language.Type.Sampler;
import dev.gltape.internal.glsl.language.Type.Struct;
import java.util.Set;
import java.util.TreeSet;

/** Which qualifiers go with which variables. */
final class QualifierRules {
  private final Dialect dialect;

  QualifierRules(Dialect dialect) {
    this.dialect = dialect;
  }

  void checkLocal(Qualifiers qualifiers, Type type) {
    require(qualifiers.storage() == Storage.NONE, "a local variable takes no storage qualifier");
    checkPlain(qualifiers);
    require(!type.containsSampler(), "a sampler must be a uniform or a parameter");
  }

  void checkParameter(QualifierParser.Written written, Type type) {
    Qualifiers qualifiers = written.qualifiers();
    Storage storage = qualifiers.storage();
    require(
        !written.legacy() && storage != Storage.UNIFORM, "a parameter is in, out or inout only");
    checkPlain(qualifiers);
    require(!type.isVoid() && !type.isUnsized(), "a parameter cannot have the type " + type);
    if (storage == Storage.OUT || storage == Storage.INOUT) {
      require(!qualifiers.constant(), "an output parameter cannot be const");
      require(!type.containsSampler(), "an output parameter cannot hold a sampler");
      if (type instanceof Type.Array && !dialect.isEs()) {
        dialect.require(Feature.ARRAY_VALUES);
      }
    }
  }

  void checkGlobal(QualifierParser.Written written, String name, Type type) {
    Qualifiers qualifiers = written.qualifiers();
    Storage storage = qualifiers.storage();
    if (storage == Storage.NONE) {
      checkLocal(qualifiers, type);
      return;
    }
    require(storage != Storage.INOUT, "only a parameter can be inout");
    require(!qualifiers.constant(), "an input, output or uniform cannot be const");
    if (storage == Storage.UNIFORM) {
      checkUniform(qualifiers, type);
      return;
    }
    if (!written.legacy() && !name.equals("gl_FragCoord")) {
      dialect.require(Feature.IN_OUT_GLOBALS);
    }
    require(
        !written.legacy() || qualifiers.interpolation() == null,
        "an interpolation qualifier needs 'in' or 'out'");
    if (name.startsWith("gl_")) {
      checkBuiltIn(qualifiers, name);
      return;
    }
    if (isVarying(storage)) {
      checkVarying(qualifiers, type);
    } else {
      checkEndOfPipeline(qualifiers, type);
    }
  }

  /** Checks the qualifiers before a block's name, or those of a statement that sets defaults. */
  void checkBlock(QualifierParser.Written written) {
    Qualifiers qualifiers = written.qualifiers();
    boolean uniform = qualifiers.storage() == Storage.UNIFORM;
    dialect.require(uniform ? Feature.UNIFORM_BLOCKS : Feature.IN_OUT_BLOCKS);
    require(
        (uniform || isVarying(qualifiers.storage())) && !written.legacy(),
        "a block is uniform, a vertex output or a fragment input");
    require(
        !qualifiers.constant() && written.precision() == Precision.NONE,
        "a block takes no such qualifier");
    checkNotInterpolated(qualifiers);
    require(!qualifiers.invariant(), "a block cannot be invariant");
    allowLayout(qualifiers, uniform ? Set.of("std140", "row_major", "binding") : Set.of());
  }

  Qualifiers blockMember(Qualifiers block, QualifierParser.Written written, Type type) {
    Qualifiers own = written.qualifiers();
    require(
        (own.storage() == Storage.NONE || own.storage() == block.storage())
            && !written.legacy()
            && !own.constant(),
        "a member's storage must be that of its block");
    require(!type.containsSampler(), "a block cannot hold a sampler");
    Qualifiers full = own.within(block);
    if (block.storage() == Storage.UNIFORM) {
      checkNotInterpolated(own);
      require(!own.invariant(), "a uniform cannot be invariant");
      allowLayout(own, Set.of("row_major", "offset"));
    } else {
      allowLayout(own, Set.of());
      checkVarying(full, type);
    }
    return full;
  }

  void checkInvariant(Storage storage, String name) {
    boolean fragment = dialect.stage() == Stage.FRAGMENT;
    boolean modernEs = dialect.isEs() && dialect.version() >= 300;
    boolean allowed =
        storage == Storage.OUT
            ? !fragment || dialect.isEs() || dialect.version() >= 130
            : storage == Storage.IN && fragment && !modernEs && !name.equals("gl_FrontFacing");
    require(allowed, "only what passes between stages can be invariant");
  }

  private void checkUniform(Qualifiers qualifiers, Type type) {
    checkNotInterpolated(qualifiers);
    require(!qualifiers.invariant(), "a uniform cannot be invariant");
    allowLayout(
        qualifiers,
        type.withoutArray() instanceof Sampler
            ? Set.of("location", "binding")
            : Set.of("location"));
    if (qualifiers.hasLayout("location")) {
      dialect.require(Feature.UNIFORM_LOCATIONS);
    }
  }

  private void checkBuiltIn(Qualifiers qualifiers, String name) {
    allowLayout(
        qualifiers,
        name.equals("gl_FragCoord")
            ? Set.of("origin_upper_left", "pixel_center_integer")
            : Set.of());
  }

  private void checkVarying(Qualifiers qualifiers, Type type) {
    require(
        !type.containsSampler() && !holds(type, Scalar.BOOL),
        "an input or output cannot hold a sampler or a bool");
    if (type.withoutArray() instanceof Struct struct) {
      dialect.require(Feature.STRUCT_VARYINGS);
      boolean simple =
          type instanceof Struct
              && struct.fields().stream().allMatch(field -> field.type() instanceof Numeric);
      require(simple || !dialect.isEs(), "an input or output cannot nest arrays and structures");
    }
    if (holds(type, Scalar.INT) || holds(type, Scalar.UINT)) {
      dialect.require(Feature.INTERPOLATION);
      boolean interpolated = dialect.stage() == Stage.FRAGMENT || dialect.isEs();
      require(
          !interpolated || qualifiers.interpolation() == Interpolation.FLAT,
          "an integer that passes between stages must be flat");
    }
    if (qualifiers.invariant()) {
      checkInvariant(qualifiers.storage(), "");
    }
    allowLayout(qualifiers, Set.of("location"));
    if (qualifiers.hasLayout("location")) {
      dialect.require(Feature.VARYING_LOCATIONS);
    }
  }

  /** Checks a vertex input or a fragment output. */
  private void checkEndOfPipeline(Qualifiers qualifiers, Type type) {
    boolean vertex = dialect.stage() == Stage.VERTEX;
    require(
        type.withoutArray() instanceof Numeric element
            && element.scalar() != Scalar.BOOL
            && (vertex || !element.isMatrix())
            && (element.scalar() == Scalar.FLOAT || dialect.has(Feature.INTEGERS)),
        (vertex ? "a vertex input" : "a fragment output") + " cannot have the type " + type);
    if (vertex && type instanceof Type.Array) {
      dialect.require(Feature.ATTRIBUTE_ARRAYS);
    }
    checkNotInterpolated(qualifiers);
    if (qualifiers.invariant()) {
      checkInvariant(qualifiers.storage(), "");
    }
    allowLayout(
        qualifiers, vertex || dialect.isEs() ? Set.of("location") : Set.of("location", "index"));
    if (!qualifiers.layout().isEmpty()) {
      dialect.require(Feature.ATTRIBUTE_LOCATIONS);
      require(qualifiers.hasLayout("location"), "an index needs a location");
      require(qualifiers.layoutValue("index") <= 1, "an index is 0 or 1");
    }
  }

  private boolean isVarying(Storage storage) {
    return storage == (dialect.stage() == Stage.VERTEX ? Storage.OUT : Storage.IN);
  }

  private void checkPlain(Qualifiers qualifiers) {
    checkNotInterpolated(qualifiers);
    require(!qualifiers.invariant(), "only what passes between stages can be invariant");
    allowLayout(qualifiers, Set.of());
  }

  private static void checkNotInterpolated(Qualifiers qualifiers) {
    require(
        qualifiers.interpolation() == null && !qualifiers.centroid(),
        "only vertex outputs and fragment inputs are interpolated");
  }

  private void allowLayout(Qualifiers qualifiers, Set<String> allowed) {
    for (String name : new TreeSet<>(qualifiers.layout().keySet())) {
      require(allowed.contains(name), "the layout qualifier '" + name + "' does not apply here");
    }
    if (qualifiers.hasLayout("binding")) {
      dialect.require(Feature.BINDINGS);
    }
    if (qualifiers.hasLayout("offset")) {
      dialect.require(Feature.MEMBER_OFFSETS);
    }
  }

  private static boolean holds(Type type, Scalar scalar) {
    return type.basicTypes().stream()
        .anyMatch(part -> part instanceof Numeric numeric && numeric.scalar() == scalar);
  }

  private static void require(boolean rule, String problem) {
    if (!rule) {
      throw GlslException.invalid(problem);
    }
  }
}
