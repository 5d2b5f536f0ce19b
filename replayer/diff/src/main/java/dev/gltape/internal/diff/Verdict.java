package dev.gltape.internal.diff;

/** What a difference amounts to, from the mildest up. */
public enum Verdict {
  IDENTICAL("identical"),
  TOLERATED("tolerated"),
  DEVICE_LIMIT("device-limit"),
  APP_ERROR("app-error"),
  VIOLATION("violation"),
  DIFFERENT("different");

  private final String label;

  Verdict(String label) {
    this.label = label;
  }

  /** As it is printed. */
  public String label() {
    return label;
  }

  public boolean passes(boolean strict) {
    return this == IDENTICAL || (this == TOLERATED && !strict);
  }

  /** The last two rank alike: what follows either may be its consequence, so the earlier wins. */
  int rank() {
    return switch (this) {
      case IDENTICAL -> 0;
      case TOLERATED -> 1;
      case DEVICE_LIMIT -> 2;
      case APP_ERROR -> 3;
      case VIOLATION, DIFFERENT -> 4;
    };
  }

  boolean isFault() {
    return rank() == VIOLATION.rank();
  }
}
