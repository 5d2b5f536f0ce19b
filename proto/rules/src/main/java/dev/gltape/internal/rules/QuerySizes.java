package dev.gltape.internal.rules;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;

/** The sizes of answers that depend on a context's own state. */
final class QuerySizes {
  private QuerySizes() {}

  static long values(GlState state, int pname) {
    return switch (pname) {
      case GL.GL_COMPRESSED_TEXTURE_FORMATS ->
          state.integer(Feature.COMPRESSED_TEXTURES, GL.GL_NUM_COMPRESSED_TEXTURE_FORMATS);
      case GL.GL_SHADER_BINARY_FORMATS ->
          state.integer(Feature.SHADER_BINARIES, GL.GL_NUM_SHADER_BINARY_FORMATS);
      case GL.GL_PROGRAM_BINARY_FORMATS ->
          state.integer(Feature.PROGRAM_BINARIES, GL.GL_NUM_PROGRAM_BINARY_FORMATS);
      default -> Lookup.COUNT.get(pname);
    };
  }

  static long evaluator(GlState state, int target, int query) {
    boolean isCurve = target >= GL.GL_MAP1_COLOR_4 && target <= GL.GL_MAP1_VERTEX_4;
    boolean isSurface = target >= GL.GL_MAP2_COLOR_4 && target <= GL.GL_MAP2_VERTEX_4;
    if (!(isCurve || isSurface) || !state.has(Feature.FIXED_FUNCTION)) {
      return 0;
    }
    int dimensions = isCurve ? 1 : 2;
    return switch (query) {
      case GL.GL_ORDER -> dimensions;
      case GL.GL_DOMAIN -> 2L * dimensions;
      case GL.GL_COEFF -> {
        long order = state.ask(Op.glGetMapiv, target, GL.GL_ORDER);
        yield Sizes.multiply(order * Lookup.COMPONENTS.get(target), isCurve ? 1 : state.answer(1));
      }
      default -> 0;
    };
  }

  static long pixelMap(GlState state, int map) {
    if (map < GL.GL_PIXEL_MAP_I_TO_I || map > GL.GL_PIXEL_MAP_A_TO_A) {
      return 0;
    }
    int sizeName = map - GL.GL_PIXEL_MAP_I_TO_I + GL.GL_PIXEL_MAP_I_TO_I_SIZE;
    return state.integer(Feature.FIXED_FUNCTION, sizeName);
  }
}
