package dev.gltape;

/** What a difference amounts to. */
public enum Verdict {
  /** The same pixels, state, errors and results. */
  IDENTICAL,
  /** Within a freedom that the specification gives. */
  TOLERATED,
  /** Both conform, but the program relies on something optional. */
  DEVICE_LIMIT,
  /** The program made a GL error or relied on undefined behaviour. */
  APP_ERROR,
  /** One side breaks a rule of the specification. */
  VIOLATION,
  /** They differ, and gltape cannot say why. */
  DIFFERENT
}
