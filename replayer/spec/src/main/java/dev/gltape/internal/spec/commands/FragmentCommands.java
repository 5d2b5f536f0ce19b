package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.spec.call.GlError.*;

import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.Values;
import dev.gltape.internal.spec.stage.Arithmetic;
import dev.gltape.internal.spec.state.Framebuffer;
import dev.gltape.internal.spec.state.GlContext;

/** The state of the per-fragment operations, and the write masks. */
final class FragmentCommands {
  private FragmentCommands() {}

  @Gl
  static void glScissor(GlContext gl, int x, int y, int width, int height) {
    checkValue(width >= 0 && height >= 0);
    gl.state.set(GL_SCISSOR_BOX, x, y, width, height);
  }

  @Gl
  static void glSampleCoverage(GlContext gl, float value, boolean invert) {
    gl.state.set(GL_SAMPLE_COVERAGE_VALUE, Arithmetic.saturate(value));
    gl.state.set(GL_SAMPLE_COVERAGE_INVERT, invert ? 1 : 0);
  }

  @Gl
  static void glSampleMaski(GlContext gl, int word, int mask) {
    checkIndex(word, 1);
    gl.sampleMask = mask;
    gl.invalidateDrawState();
  }

  private static int comparison(int function) {
    checkEnum(function >= GL_NEVER && function <= GL_ALWAYS);
    return function;
  }

  @Gl
  static void glAlphaFunc(GlContext gl, int function, float reference) {
    gl.state.set(GL_ALPHA_TEST_FUNC, comparison(function));
    gl.state.set(GL_ALPHA_TEST_REF, reference);
  }

  @Gl
  static void glStencilFunc(GlContext gl, int function, int reference, int mask) {
    glStencilFuncSeparate(gl, GL_FRONT_AND_BACK, function, reference, mask);
  }

  @Gl
  static void glStencilFuncSeparate(GlContext gl, int face, int function, int reference, int mask) {
    setSides(gl, face, GL_STENCIL_FUNC, GL_STENCIL_BACK_FUNC, comparison(function));
    setSides(gl, face, GL_STENCIL_REF, GL_STENCIL_BACK_REF, reference);
    setSides(
        gl, face, GL_STENCIL_VALUE_MASK, GL_STENCIL_BACK_VALUE_MASK, Integer.toUnsignedLong(mask));
  }

  @Gl
  static void glStencilOp(GlContext gl, int fail, int depthFail, int pass) {
    glStencilOpSeparate(gl, GL_FRONT_AND_BACK, fail, depthFail, pass);
  }

  @Gl
  static void glStencilOpSeparate(GlContext gl, int face, int fail, int depthFail, int pass) {
    for (int operation : new int[] {fail, depthFail, pass}) {
      oneOf(
          operation,
          GL_KEEP,
          GL_ZERO,
          GL_REPLACE,
          GL_INCR,
          GL_DECR,
          GL_INVERT,
          GL_INCR_WRAP,
          GL_DECR_WRAP);
    }
    setSides(gl, face, GL_STENCIL_FAIL, GL_STENCIL_BACK_FAIL, fail);
    setSides(gl, face, GL_STENCIL_PASS_DEPTH_FAIL, GL_STENCIL_BACK_PASS_DEPTH_FAIL, depthFail);
    setSides(gl, face, GL_STENCIL_PASS_DEPTH_PASS, GL_STENCIL_BACK_PASS_DEPTH_PASS, pass);
  }

  @Gl
  static void glStencilMask(GlContext gl, int mask) {
    glStencilMaskSeparate(gl, GL_FRONT_AND_BACK, mask);
  }

  @Gl
  static void glStencilMaskSeparate(GlContext gl, int face, int mask) {
    setSides(
        gl, face, GL_STENCIL_WRITEMASK, GL_STENCIL_BACK_WRITEMASK, Integer.toUnsignedLong(mask));
  }

  private static void setSides(GlContext gl, int face, int frontName, int backName, long value) {
    if (LightingCommands.checkFace(face) != GL_BACK) {
      gl.state.set(frontName, (double) value);
    }
    if (face != GL_FRONT) {
      gl.state.set(backName, (double) value);
    }
  }

  @Gl
  static void glDepthFunc(GlContext gl, int function) {
    gl.state.set(GL_DEPTH_FUNC, comparison(function));
  }

  @Gl
  static void glDepthMask(GlContext gl, boolean writes) {
    gl.state.set(GL_DEPTH_WRITEMASK, writes ? 1 : 0);
  }

  @Gl
  static void glBlendFunc(GlContext gl, int source, int destination) {
    glBlendFuncSeparate(gl, source, destination, source, destination);
  }

  @Gl
  static void glBlendFuncSeparate(
      GlContext gl, int sourceRgb, int destinationRgb, int sourceAlpha, int destinationAlpha) {
    for (int factor : new int[] {sourceRgb, destinationRgb, sourceAlpha, destinationAlpha}) {
      boolean inRun =
          (factor >= GL_SRC_COLOR && factor <= GL_SRC_ALPHA_SATURATE)
              || (factor >= GL_CONSTANT_COLOR && factor <= GL_ONE_MINUS_CONSTANT_ALPHA);
      if (!inRun) {
        oneOf(
            factor,
            GL_ZERO,
            GL_ONE,
            GL_SRC1_COLOR,
            GL_SRC1_ALPHA,
            GL_ONE_MINUS_SRC1_COLOR,
            GL_ONE_MINUS_SRC1_ALPHA);
      }
    }
    gl.state.set(GL_BLEND_SRC_RGB, sourceRgb);
    gl.state.set(GL_BLEND_DST_RGB, destinationRgb);
    gl.state.set(GL_BLEND_SRC_ALPHA, sourceAlpha);
    gl.state.set(GL_BLEND_DST_ALPHA, destinationAlpha);
  }

  @Gl
  static void glBlendEquation(GlContext gl, int mode) {
    glBlendEquationSeparate(gl, mode, mode);
  }

  @Gl
  static void glBlendEquationSeparate(GlContext gl, int rgb, int alpha) {
    for (int mode : new int[] {rgb, alpha}) {
      oneOf(mode, GL_FUNC_ADD, GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT, GL_MIN, GL_MAX);
    }
    gl.state.set(GL_BLEND_EQUATION_RGB, rgb);
    gl.state.set(GL_BLEND_EQUATION_ALPHA, alpha);
  }

  @Gl
  static void glBlendColor(GlContext gl, float red, float green, float blue, float alpha) {
    gl.state.set(GL_BLEND_COLOR, red, green, blue, alpha);
  }

  @Gl
  static void glLogicOp(GlContext gl, int operation) {
    indexFrom(operation, GL_CLEAR, 16);
    gl.state.set(GL_LOGIC_OP_MODE, operation);
  }

  @Gl
  static void glColorMask(GlContext gl, Values channels) {
    gl.state.set(GL_COLOR_WRITEMASK, flags(channels));
  }

  @Gl
  static void glColorMaski(GlContext gl, int buffer, Values channels) {
    gl.state.setIndexed(
        GL_COLOR_WRITEMASK, checkIndex(buffer, Framebuffer.COLOR_POINTS), flags(channels));
  }

  private static double[] flags(Values values) {
    double[] flags = new double[values.count()];
    for (int i = 0; i < flags.length; i++) {
      flags[i] = values.get(i) != 0 ? 1 : 0;
    }
    return flags;
  }

  @Gl
  static void glIndexMask(GlContext gl, int mask) {
    gl.state.set(GL_INDEX_WRITEMASK, mask);
  }
}
