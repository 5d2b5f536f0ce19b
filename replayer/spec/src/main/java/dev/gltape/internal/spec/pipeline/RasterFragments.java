package dev.gltape.internal.spec.pipeline;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.spec.raster.Box;
import dev.gltape.internal.spec.stage.Arithmetic;
import dev.gltape.internal.spec.stage.Attribute;
import dev.gltape.internal.spec.stage.Varying;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.State;

/** Makes fragments that have the data of the current raster position. */
public final class RasterFragments {
  /** No fragment outside it is drawn. */
  public final Box clip;

  private final ShadedVertices vertices;
  private final PrimitiveSetup setup;

  RasterFragments(GlContext gl, ShadedVertices vertices, PrimitiveSetup setup, Box clip) {
    this.vertices = vertices;
    this.setup = setup;
    this.clip = clip;
    State state = gl.state;
    float[][] rows = vertices.rows;
    for (int c = 0; c < 4; c++) {
      rows[Varying.COLOR + c][0] = (float) state.get(GL_CURRENT_RASTER_COLOR, c);
      rows[Varying.SECONDARY_COLOR + c][0] =
          (float) state.get(GL_CURRENT_RASTER_SECONDARY_COLOR, c);
      for (int unit = 0; unit < Attribute.TEX_COORD_COUNT; unit++) {
        rows[Varying.TEX_COORD + 4 * unit + c][0] =
            (float) state.getIndexed(GL_CURRENT_RASTER_TEXTURE_COORDS, unit, c);
      }
    }
    rows[Varying.FOG_COORD][0] = state.getFloat(GL_CURRENT_RASTER_DISTANCE);
    vertices.z[0] = state.get(GL_CURRENT_RASTER_POSITION, 2);
    vertices.inverseW[0] = 1;
  }

  /** Replaces the colour of the fragments that follow. */
  public void setColor(double[] rgba, int at, boolean clamps) {
    for (int c = 0; c < 4; c++) {
      float value = (float) rgba[at + c];
      vertices.rows[Varying.COLOR + c][0] = clamps ? Arithmetic.saturate(value) : value;
    }
  }

  public void setDepth(double z) {
    vertices.z[0] = z;
  }

  public void fill(int left, int bottom, int right, int top) {
    setup.block(0, left, bottom, right, top);
  }
}
