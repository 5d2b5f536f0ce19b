package dev.gltape.internal.spec.call;

import static dev.gltape.internal.gl.GL.GL_INVALID_ENUM;
import static dev.gltape.internal.gl.GL.GL_INVALID_OPERATION;
import static dev.gltape.internal.gl.GL.GL_INVALID_VALUE;

import org.jspecify.annotations.Nullable;

/** Ends a command with a GL error, which the context then records. */
public final class GlError extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int code;

  public GlError(int code) {
    super(null, null, false, false);
    this.code = code;
  }

  public int code() {
    return code;
  }

  public static GlError invalidEnum() {
    return new GlError(GL_INVALID_ENUM);
  }

  public static void check(boolean valid, int code) {
    if (!valid) {
      throw new GlError(code);
    }
  }

  public static void checkEnum(boolean valid) {
    check(valid, GL_INVALID_ENUM);
  }

  public static void checkValue(boolean valid) {
    check(valid, GL_INVALID_VALUE);
  }

  public static void checkOperation(boolean valid) {
    check(valid, GL_INVALID_OPERATION);
  }

  /** Returns the value if it is one of the choices. */
  public static int oneOf(int value, int... choices) {
    for (int choice : choices) {
      if (choice == value) {
        return value;
      }
    }
    throw invalidEnum();
  }

  /** Returns the position of a value in a run of consecutive constants. */
  public static int indexFrom(int value, int first, int count) {
    checkEnum(value >= first && value - first < count);
    return value - first;
  }

  /** Returns an index if it is below the count. */
  public static int checkIndex(int index, int count) {
    checkValue(index >= 0 && index < count);
    return index;
  }

  public static <T> T present(@Nullable T object, int code) {
    if (object == null) {
      throw new GlError(code);
    }
    return object;
  }
}
