package dev.gltape.internal.glsl.language;

import java.util.function.ToIntFunction;

/**
 * The context that a shader is compiled for.
 *
 * @param limits the value of an implementation limit, given its name, such as GL_MAX_LIGHTS
 */
public record Environment(Api api, ToIntFunction<String> limits) {
  /** The kind of context. */
  public enum Api {
    COMPATIBILITY,
    CORE,
    ES
  }

  public int limit(String name) {
    return limits.applyAsInt(name);
  }
}
