package dev.gltape.internal.library;

/** How one trace did on one device. */
public enum Status {
  PASS(true),
  /** Its expectation was written anew. */
  UPDATED(true),
  /** It is marked flaky, and passed only when tried again. */
  FLAKY(true),
  KNOWN_FAILURE(true),
  SKIPPED(true),
  FAIL(false),
  /** It could not be read, or not be replayed. */
  ERROR(false),
  NO_EXPECTATION(false),
  UNEXPECTED_PASS(false);

  private final boolean fine;

  Status(boolean fine) {
    this.fine = fine;
  }

  /** Whether it leaves the run passing. */
  public boolean isFine() {
    return fine;
  }

  /** Whether test frameworks should count it as neither passed nor failed. */
  public boolean isExcused() {
    return this == SKIPPED || this == KNOWN_FAILURE;
  }

  public String label() {
    return Manifest.word(this);
  }
}
