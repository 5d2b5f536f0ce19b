package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.GlError;
import dev.gltape.internal.spec.state.GlContext;

/**
 * Commands of features that spec lacks. Engines call them to reset state that they do not use, so
 * the initial state is accepted, and any other is refused.
 */
final class UnusedFeatures {
  private UnusedFeatures() {}

  @Gl
  static void glBindProgramPipeline(GlContext gl, int name) {
    requireInitial(name == 0, "program pipelines");
  }

  @Gl
  static void glBindProgramARB(GlContext gl, int target, int name) {
    requireInitial(name == 0, "assembly programs");
  }

  @Gl
  static void glBindImageTexture(GlContext gl, int unit, int name) {
    requireInitial(name == 0, "image units");
  }

  @Gl
  static void glClipControl(GlContext gl, int origin, int depth) {
    GlError.oneOf(origin, GL_LOWER_LEFT, GL_UPPER_LEFT);
    GlError.oneOf(depth, GL_NEGATIVE_ONE_TO_ONE, GL_ZERO_TO_ONE);
    requireInitial(origin == GL_LOWER_LEFT && depth == GL_NEGATIVE_ONE_TO_ONE, "clip control");
  }

  private static void requireInitial(boolean initial, String feature) {
    if (!initial) {
      throw TargetException.unsupported("spec does not support " + feature);
    }
  }
}
