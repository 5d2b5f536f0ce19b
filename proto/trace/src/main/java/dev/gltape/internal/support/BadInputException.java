package dev.gltape.internal.support;

import org.jspecify.annotations.Nullable;

/** Bad usage or input. The message names the cause and the place, and is all that a user sees. */
public class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
