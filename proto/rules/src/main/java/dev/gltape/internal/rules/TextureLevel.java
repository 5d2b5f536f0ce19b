package dev.gltape.internal.rules;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;

/** One image of a texture, named in any of the four ways of {@link LengthFunction#LEVEL}. */
record TextureLevel(GlState state, int naming, int object, int target, int level) {
  private static final int BOUND = 0;
  private static final int NAME = 1;
  private static final int NAME_AND_TARGET = 2;
  private static final int CUBE_FACES = 6;

  /** A target that cannot be asked for. The size is then the most that any could make it. */
  private static final int UNKNOWN = 0;

  static long bytes(
      GlState state, int naming, int object, int target, int level, int format, int type) {
    if (!state.has(Feature.DESKTOP) || !exists(state, naming, object)) {
      return 0;
    }
    int actualTarget = naming == NAME ? targetOf(state, object) : target;
    TextureLevel image = new TextureLevel(state, naming, object, actualTarget, level);
    return level >= 0 && level < image.levelCount() ? image.packedBytes(format, type) : 0;
  }

  /** Mesa answers this only in a core profile, and elsewhere raises an error. */
  private static int targetOf(GlState state, int texture) {
    return state.has(Feature.FIXED_FUNCTION)
        ? UNKNOWN
        : (int) state.ask(Op.glGetTextureParameteriv, texture, GL.GL_TEXTURE_TARGET);
  }

  private boolean isUnknown() {
    return naming == NAME && target == UNKNOWN;
  }

  private static boolean exists(GlState state, int naming, int object) {
    return switch (naming) {
      case BOUND -> true;
      case NAME -> state.has(Feature.DIRECT_ACCESS) && state.ask(Op.glIsTexture, object) != 0;
      case NAME_AND_TARGET ->
          state.has(Feature.DIRECT_ACCESS_EXT)
              && (object == 0 || state.ask(Op.glIsTexture, object) != 0);
      default ->
          state.has(Feature.DIRECT_ACCESS_EXT)
              && object >= GL.GL_TEXTURE0
              && object - GL.GL_TEXTURE0 < state.integer(GL.GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS);
    };
  }

  private long packedBytes(int format, int type) {
    int width = parameter(GL.GL_TEXTURE_WIDTH);
    int height = parameter(GL.GL_TEXTURE_HEIGHT);
    boolean mayBeCube = isUnknown() && width == height && parameter(GL.GL_TEXTURE_DEPTH) == 1;
    int faces = target == GL.GL_TEXTURE_CUBE_MAP || mayBeCube ? CUBE_FACES : 1;
    int dimensions =
        switch (target) {
          case GL.GL_TEXTURE_1D -> 1;
          case GL.GL_TEXTURE_3D,
              GL.GL_TEXTURE_2D_ARRAY,
              GL.GL_TEXTURE_CUBE_MAP,
              GL.GL_TEXTURE_CUBE_MAP_ARRAY ->
              3;
          default -> isUnknown() ? 3 : 2;
        };
    int depth = dimensions < 3 ? 1 : faces > 1 ? faces : parameter(GL.GL_TEXTURE_DEPTH);
    if (type != 0) {
      return PixelStore.PACK.imageBytes(state, dimensions, format, type, width, height, depth);
    }
    if (!state.has(Feature.COMPRESSED_TEXTURES) || parameter(GL.GL_TEXTURE_COMPRESSED) == 0) {
      return 0;
    }
    long size = Sizes.multiply(parameter(GL.GL_TEXTURE_COMPRESSED_IMAGE_SIZE), faces);
    return PixelStore.PACK.compressedBytes(state, dimensions, size, width, height, depth);
  }

  private int levelCount() {
    int largest =
        switch (isUnknown() ? GL.GL_TEXTURE_2D : target) {
          case GL.GL_TEXTURE_1D, GL.GL_TEXTURE_2D -> state.integer(GL.GL_MAX_TEXTURE_SIZE);
          case GL.GL_TEXTURE_3D -> state.integer(Feature.PACK_IMAGES, GL.GL_MAX_3D_TEXTURE_SIZE);
          case GL.GL_TEXTURE_1D_ARRAY, GL.GL_TEXTURE_2D_ARRAY ->
              state.integer(Feature.ARRAY_TEXTURES, GL.GL_MAX_TEXTURE_SIZE);
          case GL.GL_TEXTURE_RECTANGLE -> state.has(Feature.RECTANGLE_TEXTURES) ? 1 : 0;
          case GL.GL_TEXTURE_CUBE_MAP_ARRAY ->
              state.integer(Feature.CUBE_ARRAY_TEXTURES, GL.GL_MAX_CUBE_MAP_TEXTURE_SIZE);
          default ->
              isCube() ? state.integer(Feature.CUBE_TEXTURES, GL.GL_MAX_CUBE_MAP_TEXTURE_SIZE) : 0;
        };
    return Integer.SIZE - Integer.numberOfLeadingZeros(largest);
  }

  /** A whole cube map can be read only by name, and a single face only by target. */
  private boolean isCube() {
    return naming == NAME
        ? target == GL.GL_TEXTURE_CUBE_MAP
        : target >= GL.GL_TEXTURE_CUBE_MAP_POSITIVE_X
            && target <= GL.GL_TEXTURE_CUBE_MAP_NEGATIVE_Z;
  }

  private int parameter(int pname) {
    return (int)
        switch (naming) {
          case BOUND -> state.ask(Op.glGetTexLevelParameteriv, target, level, pname);
          case NAME -> state.ask(Op.glGetTextureLevelParameteriv, object, level, pname);
          case NAME_AND_TARGET ->
              state.ask(Op.glGetTextureLevelParameterivEXT, object, target, level, pname);
          default -> state.ask(Op.glGetMultiTexLevelParameterivEXT, object, target, level, pname);
        };
  }
}
