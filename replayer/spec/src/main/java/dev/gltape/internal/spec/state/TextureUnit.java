package dev.gltape.internal.spec.state;

import static dev.gltape.internal.gl.GL.GL_EYE_PLANE;
import static dev.gltape.internal.gl.GL.GL_OBJECT_PLANE;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A texture unit's bindings, environment, coordinate generation and matrices. */
public final class TextureUnit {
  public final Parameters environment = Schemas.TEX_ENV.create();

  /** For s, t, r and q. */
  public final Parameters[] generation = new Parameters[4];

  public final MatrixStack matrices;
  public @Nullable SamplerObject sampler;

  private final Map<TextureTarget, Texture> bindings;

  TextureUnit(Map<TextureTarget, Texture> defaults, int stackDepth) {
    bindings = new EnumMap<>(defaults);
    matrices = new MatrixStack(stackDepth);
    for (int coordinate = 0; coordinate < 4; coordinate++) {
      generation[coordinate] = Schemas.TEX_GEN.create();
      if (coordinate < 2) {
        generation[coordinate].put(GL_OBJECT_PLANE, coordinate, 1);
        generation[coordinate].put(GL_EYE_PLANE, coordinate, 1);
      }
    }
  }

  public Texture bound(TextureTarget target) {
    return Objects.requireNonNull(bindings.get(target));
  }

  public void bind(Texture texture) {
    bindings.put(texture.target, texture);
  }
}
