package dev.gltape.internal.table;

/**
 * A command's parameter or result.
 *
 * @param type the value's type, or for a pointer the type that it finally points to
 * @param indirection 0 for a value, 1 for a pointer, 2 for a pointer to pointers
 * @param isOutput whether the GL writes through the pointer
 * @param attributes {@code group} (of constants), {@code len} (elements behind the pointer), {@code
 *     kind} (of object name), and whatever the corrections add
 */
public record Parameter(
    String name, ValueType type, int indirection, boolean isOutput, Attributes attributes) {

  /** The name under which a result stands in the table and its corrections. */
  public static final String RESULT = "result";

  public boolean isPointer() {
    return indirection > 0;
  }

  public boolean isVoid() {
    return type == ValueType.VOID && indirection == 0;
  }

  /** Whether this is an array of strings, which a call holds end to end, each ended by a NUL. */
  public boolean isStringArray() {
    return type == ValueType.CHAR && indirection == 2;
  }

  /** The type of the value that is passed. */
  public ValueType passedType() {
    return isPointer() ? ValueType.HANDLE : type;
  }

  /** The type of each element in the memory that a call holds for this pointer. */
  public ValueType elementType() {
    return indirection == 2 && !isStringArray() ? ValueType.HANDLE : type;
  }
}
