package dev.gltape.internal.spec.shading;

import dev.gltape.internal.glsl.language.GlslException;
import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.schema.Failure;

/** Turns what the compiler cannot do into the failure of a replay. */
public final class Refusals {
  private Refusals() {}

  /** The info log for a shader's own fault. Anything else ends the replay. */
  public static String infoLog(GlslException error, String subject) {
    if (error.kind() == GlslException.Kind.INVALID) {
      return error.getMessage() + "\n";
    }
    throw of(error, subject);
  }

  static TargetException of(GlslException error, String subject) {
    boolean limit = error.kind() == GlslException.Kind.LIMIT;
    return new TargetException(
        limit ? Failure.Kind.LIMIT : Failure.Kind.UNSUPPORTED, subject + ": " + error.getMessage());
  }
}
