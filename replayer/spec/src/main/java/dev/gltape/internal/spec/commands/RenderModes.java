package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.spec.call.GlError.*;

import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.NotCompiled;
import dev.gltape.internal.spec.state.GlContext;

/** Selection and feedback. */
final class RenderModes {
  private RenderModes() {}

  @Gl
  @NotCompiled
  static void glSelectBuffer(GlContext gl, int size) {
    checkValue(size >= 0);
    checkOperation(!gl.tally.isSelecting());
    gl.state.set(GL_SELECTION_BUFFER_SIZE, size);
  }

  @Gl
  @NotCompiled
  static void glFeedbackBuffer(GlContext gl, int size, int type) {
    checkValue(size >= 0);
    checkOperation(gl.state.getInt(GL_RENDER_MODE) != GL_FEEDBACK);
    gl.state.set(
        GL_FEEDBACK_BUFFER_TYPE,
        oneOf(type, GL_2D, GL_3D, GL_3D_COLOR, GL_3D_COLOR_TEXTURE, GL_4D_COLOR_TEXTURE));
    gl.state.set(GL_FEEDBACK_BUFFER_SIZE, size);
  }

  @Gl
  static int glRenderMode(GlContext gl, int mode) {
    oneOf(mode, GL_RENDER, GL_SELECT, GL_FEEDBACK);
    checkOperation(
        mode == GL_RENDER
            || gl.state.getInt(
                    mode == GL_SELECT ? GL_SELECTION_BUFFER_SIZE : GL_FEEDBACK_BUFFER_SIZE)
                > 0);
    int result = gl.tally.take();
    gl.state.set(GL_NAME_STACK_DEPTH, 0);
    gl.state.set(GL_RENDER_MODE, mode);
    return result;
  }

  @Gl
  static void glInitNames(GlContext gl) {
    changeNames(gl, -gl.state.getInt(GL_NAME_STACK_DEPTH));
  }

  @Gl
  static void glLoadName(GlContext gl) {
    checkOperation(!gl.tally.isSelecting() || gl.state.getInt(GL_NAME_STACK_DEPTH) > 0);
    changeNames(gl, 0);
  }

  @Gl
  static void glPushName(GlContext gl) {
    changeNames(gl, 1);
  }

  @Gl
  static void glPopName(GlContext gl) {
    changeNames(gl, -1);
  }

  private static void changeNames(GlContext gl, int growth) {
    if (gl.tally.isSelecting()) {
      int depth = gl.state.getInt(GL_NAME_STACK_DEPTH) + growth;
      check(depth >= 0, GL_STACK_UNDERFLOW);
      check(depth <= gl.state.getInt(GL_MAX_NAME_STACK_DEPTH), GL_STACK_OVERFLOW);
      gl.tally.recordHit();
      gl.state.set(GL_NAME_STACK_DEPTH, depth);
    }
  }

  @Gl
  static void glPassThrough(GlContext gl) {
    gl.tally.feedBack(2, 0);
  }
}
