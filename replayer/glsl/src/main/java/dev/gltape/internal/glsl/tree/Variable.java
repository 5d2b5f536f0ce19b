package dev.gltape.internal.glsl.tree;

import dev.gltape.internal.glsl.language.Precision;
import dev.gltape.internal.glsl.language.Qualifiers;
import dev.gltape.internal.glsl.language.Type;
import org.jspecify.annotations.Nullable;

/** A variable, parameter or interface block, with what its shader does to it. */
public final class Variable {
  /** Where a variable is declared. */
  public enum Kind {
    LOCAL,
    GLOBAL,
    /** An interface block without an instance name. The variable has the block's name. */
    BLOCK,
    /** An interface block with an instance name. The variable has the block's name. */
    BLOCK_INSTANCE
  }

  private final String name;
  private final Kind kind;
  private Type type;
  private Qualifiers qualifiers;
  private @Nullable Literal initialValue;
  private Precision precision = Precision.NONE;
  private boolean computedAtStart;
  private int highestIndex = -1;
  private boolean used;
  private boolean assigned;

  public Variable(String name, Kind kind, Type type, Qualifiers qualifiers) {
    this.name = name;
    this.kind = kind;
    this.type = type;
    this.qualifiers = qualifiers;
  }

  public String name() {
    return name;
  }

  public Kind kind() {
    return kind;
  }

  public boolean isBlock() {
    return kind == Kind.BLOCK || kind == Kind.BLOCK_INSTANCE;
  }

  public boolean isBuiltIn() {
    return name.startsWith("gl_");
  }

  public Type type() {
    return type;
  }

  /** The type, with the length that its indices imply if it is an unsized array. */
  public Type sizedType() {
    return type.isUnsized()
        ? new Type.Array(type.withoutArray(), Math.max(highestIndex + 1, 1))
        : type;
  }

  public Qualifiers qualifiers() {
    return qualifiers;
  }

  public Qualifiers.Storage storage() {
    return qualifiers.storage();
  }

  public void redeclare(Type newType, Qualifiers newQualifiers) {
    type = newType;
    qualifiers = newQualifiers;
  }

  /** A global's initializer, if that is constant. */
  public @Nullable Literal initialValue() {
    return initialValue;
  }

  public void setInitialValue(Literal value) {
    initialValue = value;
  }

  /** Whether it is a global whose initializer is not constant. */
  public boolean isComputedAtStart() {
    return computedAtStart;
  }

  public void markComputedAtStart() {
    computedAtStart = true;
    assigned = true;
  }

  /** Known for the globals of an ES shader. */
  public Precision precision() {
    return precision;
  }

  public void setPrecision(Precision given) {
    precision = given;
  }

  /** The highest index that may be used on it, which sizes an unsized array; or -1. */
  public int highestIndex() {
    return highestIndex;
  }

  public void noteIndex(int index) {
    highestIndex = Math.max(highestIndex, index);
  }

  /** Whether any expression names it. */
  public boolean isUsed() {
    return used;
  }

  public void markUsed() {
    used = true;
  }

  /** Whether anything but its initializer writes it. */
  public boolean isAssigned() {
    return assigned;
  }

  public void markAssigned() {
    assigned = true;
  }

  public boolean isReadOnly() {
    return qualifiers.constant()
        || storage() == Qualifiers.Storage.UNIFORM
        || (kind != Kind.LOCAL && storage() == Qualifiers.Storage.IN);
  }
}
