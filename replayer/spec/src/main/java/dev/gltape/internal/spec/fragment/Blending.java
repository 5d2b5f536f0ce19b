package dev.gltape.internal.spec.fragment;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.spec.stage.Arithmetic;
import dev.gltape.internal.spec.state.State;

/** The blend equations and functions. */
final class Blending {
  // Where the colours are in the array that blend works on.
  static final int SOURCE = 0;
  static final int SECOND_SOURCE = 4;
  static final int DESTINATION = 8;
  static final int RESULT = 12;
  static final int SIZE = 16;

  private static final int ALPHA = 3;

  final int sourceRgb;
  final int sourceAlpha;
  final int destinationRgb;
  final int destinationAlpha;
  final boolean readsSecondSource;
  private final int equationRgb;
  private final int equationAlpha;
  private final double[] constant = new double[4];

  /** The constant colour is limited to the range of the buffer's format. */
  Blending(State state, double low, double high) {
    sourceRgb = state.getInt(GL_BLEND_SRC_RGB);
    sourceAlpha = state.getInt(GL_BLEND_SRC_ALPHA);
    destinationRgb = state.getInt(GL_BLEND_DST_RGB);
    destinationAlpha = state.getInt(GL_BLEND_DST_ALPHA);
    readsSecondSource =
        isOfSecondSource(sourceRgb)
            || isOfSecondSource(sourceAlpha)
            || isOfSecondSource(destinationRgb)
            || isOfSecondSource(destinationAlpha);
    equationRgb = state.getInt(GL_BLEND_EQUATION_RGB);
    equationAlpha = state.getInt(GL_BLEND_EQUATION_ALPHA);
    for (int c = 0; c < 4; c++) {
      constant[c] = Arithmetic.clamp(state.get(GL_BLEND_COLOR, c), low, high);
    }
  }

  /** Whether it adds, with factors that depend on the source's alpha alone. */
  boolean isByAlpha() {
    return equationRgb == GL_FUNC_ADD
        && equationAlpha == GL_FUNC_ADD
        && isByAlpha(sourceRgb)
        && isByAlpha(sourceAlpha)
        && isByAlpha(destinationRgb)
        && isByAlpha(destinationAlpha);
  }

  private static boolean isByAlpha(int factor) {
    return factor == GL_ZERO
        || factor == GL_ONE
        || factor == GL_SRC_ALPHA
        || factor == GL_ONE_MINUS_SRC_ALPHA;
  }

  private static boolean isOfSecondSource(int factor) {
    return factor == GL_SRC1_COLOR
        || factor == GL_SRC1_ALPHA
        || factor == GL_ONE_MINUS_SRC1_COLOR
        || factor == GL_ONE_MINUS_SRC1_ALPHA;
  }

  void blend(double[] colors) {
    for (int c = 0; c < 4; c++) {
      double source = colors[SOURCE + c];
      double destination = colors[DESTINATION + c];
      double s = source * factor(c == ALPHA ? sourceAlpha : sourceRgb, c, colors);
      double d = destination * factor(c == ALPHA ? destinationAlpha : destinationRgb, c, colors);
      colors[RESULT + c] =
          switch (c == ALPHA ? equationAlpha : equationRgb) {
            case GL_FUNC_SUBTRACT -> s - d;
            case GL_FUNC_REVERSE_SUBTRACT -> d - s;
            case GL_MIN -> Math.min(source, destination);
            case GL_MAX -> Math.max(source, destination);
            default -> s + d;
          };
    }
  }

  private double factor(int factor, int c, double[] colors) {
    return switch (factor) {
      case GL_ZERO -> 0;
      case GL_SRC_COLOR -> colors[SOURCE + c];
      case GL_ONE_MINUS_SRC_COLOR -> 1 - colors[SOURCE + c];
      case GL_SRC_ALPHA -> colors[SOURCE + ALPHA];
      case GL_ONE_MINUS_SRC_ALPHA -> 1 - colors[SOURCE + ALPHA];
      case GL_DST_COLOR -> colors[DESTINATION + c];
      case GL_ONE_MINUS_DST_COLOR -> 1 - colors[DESTINATION + c];
      case GL_DST_ALPHA -> colors[DESTINATION + ALPHA];
      case GL_ONE_MINUS_DST_ALPHA -> 1 - colors[DESTINATION + ALPHA];
      case GL_CONSTANT_COLOR -> constant[c];
      case GL_ONE_MINUS_CONSTANT_COLOR -> 1 - constant[c];
      case GL_CONSTANT_ALPHA -> constant[ALPHA];
      case GL_ONE_MINUS_CONSTANT_ALPHA -> 1 - constant[ALPHA];
      case GL_SRC1_COLOR -> colors[SECOND_SOURCE + c];
      case GL_ONE_MINUS_SRC1_COLOR -> 1 - colors[SECOND_SOURCE + c];
      case GL_SRC1_ALPHA -> colors[SECOND_SOURCE + ALPHA];
      case GL_ONE_MINUS_SRC1_ALPHA -> 1 - colors[SECOND_SOURCE + ALPHA];
      case GL_SRC_ALPHA_SATURATE ->
          c == ALPHA ? 1 : Math.min(colors[SOURCE + ALPHA], 1 - colors[DESTINATION + ALPHA]);
      default -> 1;
    };
  }
}
