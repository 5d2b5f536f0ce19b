package dev.gltape.internal.diff;

/** Which of the two sides. */
public enum Party {
  A,
  B;

  public <T> T of(T onA, T onB) {
    return this == A ? onA : onB;
  }

  int index() {
    return of(0, 1);
  }

  Party other() {
    return of(B, A);
  }
}
