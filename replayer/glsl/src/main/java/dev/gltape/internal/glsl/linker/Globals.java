package dev.gltape.internal.glsl.linker;

import dev.gltape.internal.glsl.language.Dialect;
import dev.gltape.internal.glsl.language.GlslException;
import dev.gltape.internal.glsl.language.Precision;
import dev.gltape.internal.glsl.language.Qualifiers;
import dev.gltape.internal.glsl.language.Type;
import dev.gltape.internal.glsl.language.Type.Numeric;
import dev.gltape.internal.glsl.language.Type.Struct;
import dev.gltape.internal.glsl.tree.Literal;
import dev.gltape.internal.glsl.tree.Variable;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Global variables of several shaders, with those of one name made one. */
final class Globals {
  private final Map<String, Variable> merged = new LinkedHashMap<>();

  Collection<Variable> all() {
    return merged.values();
  }

  @Nullable Variable named(String name) {
    return merged.get(name);
  }

  /** The variable here that has the name of one from a shader, and is a block if that is. */
  @Nullable Variable counterpart(Variable declared) {
    return merged.get(key(declared));
  }

  void add(Variable declared, Dialect dialect) {
    Variable variable =
        merged.computeIfAbsent(
            key(declared),
            unused ->
                new Variable(
                    declared.name(), declared.kind(), declared.type(), declared.qualifiers()));
    variable.noteIndex(declared.highestIndex());
    variable.redeclare(type(variable, declared), qualifiers(variable, declared));
    checkPrecision(variable, declared, dialect);
    if (declared.isUsed()) {
      variable.markUsed();
    }
    if (isInitialized(variable)
        && isInitialized(declared)
        && (variable.isComputedAtStart() || declared.isComputedAtStart())) {
      throw GlslException.invalid(
          "'" + declared.name() + "' has two initializers, so both must be constant");
    }
    if (declared.isComputedAtStart()) {
      variable.markComputedAtStart();
    }
    if (declared.isAssigned()) {
      variable.markAssigned();
    }
    Literal value = declared.initialValue();
    if (value != null) {
      Literal earlier = variable.initialValue();
      if (earlier != null && !earlier.hasSameBits(value)) {
        throw differ(declared, "initializers");
      }
      variable.setInitialValue(value);
    }
  }

  private static boolean isInitialized(Variable variable) {
    return variable.isComputedAtStart() || variable.initialValue() != null;
  }

  /** Drivers let an ES 1.00 uniform that only one stage uses differ, and programs rely on that. */
  private static void checkPrecision(Variable variable, Variable declared, Dialect dialect) {
    boolean matters = dialect.version() > 100 || (variable.isUsed() && declared.isUsed());
    if (matters
        && variable.precision() != Precision.NONE
        && variable.precision() != declared.precision()) {
      throw differ(declared, "precisions");
    }
    variable.setPrecision(declared.precision());
  }

  /** Gives each unsized array its length, once every shader is added. */
  void settleSizes() {
    all().forEach(variable -> variable.redeclare(variable.sizedType(), variable.qualifiers()));
  }

  private static String key(Variable variable) {
    return variable.isBlock() ? variable.storage() + " " + variable.name() : variable.name();
  }

  private static Type type(Variable variable, Variable declared) {
    Type first = variable.type();
    Type second = declared.type();
    if (first.matches(second) && variable.kind() == declared.kind()) {
      return first;
    }
    Type sized = first.isUnsized() ? second : first;
    if ((first.isUnsized() || second.isUnsized())
        && first instanceof Type.Array a
        && second instanceof Type.Array b
        && a.element().matches(b.element())
        && Math.max(a.length(), b.length()) > variable.highestIndex()) {
      return sized;
    }
    throw differ(declared, "types or sizes, " + first + " and " + second);
  }

  private static Qualifiers qualifiers(Variable variable, Variable declared) {
    Qualifiers first = variable.qualifiers();
    Qualifiers second = declared.qualifiers();
    boolean layoutsAgree =
        first.layout().entrySet().stream()
            .allMatch(
                e -> second.layout().getOrDefault(e.getKey(), e.getValue()).equals(e.getValue()));
    boolean interpolationAgrees =
        first.interpolationOrSmooth() == second.interpolationOrSmooth()
            && first.centroid() == second.centroid()
            && first.invariant() == second.invariant();
    if (first.storage() != second.storage()
        || !layoutsAgree
        || !matrixOrders(variable).equals(matrixOrders(declared))
        || !(interpolationAgrees || declared.isBuiltIn())) {
      throw differ(declared, "qualifiers");
    }
    return first.within(second);
  }

  /** For each member of a block that holds a matrix, whether that is stored by rows. */
  private static List<Boolean> matrixOrders(Variable variable) {
    if (!variable.isBlock()) {
      return List.of();
    }
    return ((Struct) variable.type().withoutArray())
        .fields().stream()
            .filter(member -> member.type().basicTypes().stream().anyMatch(Globals::isMatrix))
            .map(member -> member.qualifiers().layoutValue("row_major") == 1)
            .toList();
  }

  private static boolean isMatrix(Type type) {
    return type instanceof Numeric numeric && numeric.isMatrix();
  }

  private static GlslException differ(Variable variable, String what) {
    return GlslException.invalid("the shaders give '" + variable.name() + "' different " + what);
  }
}
