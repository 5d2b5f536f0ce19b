package dev.gltape.internal.spec.fragment;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.glsl.runtime.ShaderMath;
import dev.gltape.internal.spec.stage.Arithmetic;
import dev.gltape.internal.spec.stage.FragmentBatch;
import dev.gltape.internal.spec.stage.Varying;
import dev.gltape.internal.spec.state.State;

/** Blends fragments towards the fog colour. */
final class Fog {
  private static final float LOG2_E = 1.442695f;

  private final int mode;
  private final float density;
  private final float end;
  private final float scale;
  private final float[] color;

  Fog(State state) {
    mode = state.getInt(GL_FOG_MODE);
    density = state.getFloat(GL_FOG_DENSITY);
    end = state.getFloat(GL_FOG_END);
    float range = end - state.getFloat(GL_FOG_START);
    scale = range == 0 ? 1 : 1 / range;
    color = state.getFloats(GL_FOG_COLOR);
    for (int c = 0; c < 3; c++) {
      color[c] = Arithmetic.saturate(color[c]);
    }
  }

  void apply(FragmentBatch batch) {
    float[] distance = batch.varyings[Varying.FOG_COORD];
    float[] red = batch.colors[0];
    float[] green = batch.colors[1];
    float[] blue = batch.colors[2];
    for (int i = 0; i < batch.count; i++) {
      float f = Arithmetic.saturate(factor(distance[i]));
      red[i] = f * red[i] + (1 - f) * color[0];
      green[i] = f * green[i] + (1 - f) * color[1];
      blue[i] = f * blue[i] + (1 - f) * color[2];
    }
  }

  private float factor(float distance) {
    if (mode == GL_LINEAR) {
      return (end - distance) * scale;
    }
    float exponent = density * distance;
    return ShaderMath.exp2(-LOG2_E * (mode == GL_EXP ? exponent : exponent * exponent));
  }
}
