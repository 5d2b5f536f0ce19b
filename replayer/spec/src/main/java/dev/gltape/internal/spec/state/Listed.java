package dev.gltape.internal.spec.state;

/** One entry of a display list. */
public interface Listed {
  /** May throw a {@code GlError}. */
  void run(GlContext gl);
}
