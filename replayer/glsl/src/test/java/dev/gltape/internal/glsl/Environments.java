package dev.gltape.internal.glsl;

import dev.gltape.internal.glsl.language.Environment;

/** Contexts with the least limits that OpenGL 3.3 allows, or more where real shaders need it. */
public final class Environments {
  private Environments() {}

  public static Environment of(Environment.Api api) {
    return new Environment(api, Environments::limit);
  }

  private static int limit(String name) {
    return switch (name) {
      case "GL_MIN_PROGRAM_TEXEL_OFFSET" -> -8;
      case "GL_MAX_PROGRAM_TEXEL_OFFSET" -> 7;
      case "GL_MAX_DRAW_BUFFERS",
          "GL_MAX_LIGHTS",
          "GL_MAX_CLIP_DISTANCES",
          "GL_MAX_TEXTURE_COORDS",
          "GL_MAX_TEXTURE_UNITS" ->
          8;
      case "GL_MAX_UNIFORM_BLOCK_SIZE" -> 16384;
      default ->
          name.contains("UNIFORM_COMPONENTS") ? 16384 : name.contains("COMPONENTS") ? 128 : 16;
    };
  }
}
