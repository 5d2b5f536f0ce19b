package dev.gltape;

/** gltape could not do what was asked. The message names the cause and the place. */
public final class GltapeException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final boolean badInput;

  GltapeException(String message, boolean badInput, Throwable cause) {
    super(message, cause);
    this.badInput = badInput;
  }

  /** True where the command would exit 2, and false where the target failed and it would exit 3. */
  public boolean isBadInput() {
    return badInput;
  }
}
