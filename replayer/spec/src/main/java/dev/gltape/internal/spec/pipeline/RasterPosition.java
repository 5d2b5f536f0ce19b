package dev.gltape.internal.spec.pipeline;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.spec.render.InputLayout;
import dev.gltape.internal.spec.stage.Arithmetic;
import dev.gltape.internal.spec.stage.Attribute;
import dev.gltape.internal.spec.stage.Varying;
import dev.gltape.internal.spec.stage.VertexStage;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.State;
import dev.gltape.internal.spec.vertex.FixedVertexStage;
import java.util.List;

/** Sets the current raster position and its data. */
public final class RasterPosition {
  private static final InputLayout NO_INPUTS = new InputLayout(List.of(), false);

  private final GlContext gl;
  private final ShadedVertices vertices;
  private final FixedVertexStage fixedStage;

  private RasterPosition(GlContext gl) {
    this.gl = gl;
    vertices = new ShadedVertices(gl);
    fixedStage = new FixedVertexStage(gl);
  }

  public static RasterPosition of(GlContext gl) {
    return gl.slots.get(RasterPosition.class, () -> new RasterPosition(gl));
  }

  /** Processes the position as a vertex. */
  public void transform(float[] position) {
    VertexStage shader = gl.shaders.vertexStage();
    fixedStage.configure((1 << Attribute.TEX_COORD_COUNT) - 1, true, true);
    VertexStage stage = shader == null ? fixedStage : shader;
    for (int row = 0; row < gl.current.length; row++) {
      vertices.batch.attributes[row][0] = row < 4 ? position[row] : gl.current[row];
    }
    vertices.batch.count = 1;
    vertices.configure(stage, shader != null, NO_INPUTS, false);
    vertices.shade(stage);
    boolean valid = vertices.outside[0] == 0 && vertices.isProjected(0);
    gl.state.set(GL_CURRENT_RASTER_POSITION_VALID, valid ? 1 : 0);
    if (valid && gl.tally.isSelecting()) {
      gl.tally.primitive(1);
    }
    if (valid) {
      float w = vertices.rows[Varying.POSITION + 3][0];
      gl.state.set(
          GL_CURRENT_RASTER_POSITION,
          (float) vertices.x[0],
          (float) vertices.y[0],
          (float) Arithmetic.clamp(vertices.z[0], 0, 1),
          w);
      storeData();
    }
  }

  /** Takes a position in window coordinates, and the current attributes as they are. */
  public void place(float x, float y, float z) {
    State state = gl.state;
    double near = state.get(GL_DEPTH_RANGE, 0);
    double depth = near + Arithmetic.saturate(z) * (state.get(GL_DEPTH_RANGE, 1) - near);
    state.set(GL_CURRENT_RASTER_POSITION, x, y, (float) depth, 1);
    state.set(GL_CURRENT_RASTER_POSITION_VALID, 1);
    for (int c = 0; c < 8; c++) {
      vertices.rows[Varying.COLOR + c][0] = gl.current[4 * Attribute.COLOR + c];
    }
    for (int c = 0; c < 4 * Attribute.TEX_COORD_COUNT; c++) {
      vertices.rows[Varying.TEX_COORD + c][0] = gl.current[4 * Attribute.TEX_COORD + c];
    }
    boolean given = state.getInt(GL_FOG_COORD_SRC) == GL_FOG_COORD;
    vertices.rows[Varying.FOG_COORD][0] = given ? gl.current[4 * Attribute.FOG_COORD] : 0;
    storeData();
  }

  private void storeData() {
    boolean clamps = gl.clampsColors(GL_CLAMP_VERTEX_COLOR);
    gl.state.set(GL_CURRENT_RASTER_COLOR, vector(Varying.COLOR, clamps));
    gl.state.set(GL_CURRENT_RASTER_SECONDARY_COLOR, vector(Varying.SECONDARY_COLOR, clamps));
    gl.state.set(GL_CURRENT_RASTER_DISTANCE, vertices.rows[Varying.FOG_COORD][0]);
    for (int unit = 0; unit < Attribute.TEX_COORD_COUNT; unit++) {
      gl.state.setIndexed(
          GL_CURRENT_RASTER_TEXTURE_COORDS, unit, vector(Varying.TEX_COORD + 4 * unit, false));
    }
  }

  private double[] vector(int firstRow, boolean clamps) {
    double[] vector = new double[4];
    for (int c = 0; c < 4; c++) {
      float value = vertices.rows[firstRow + c][0];
      vector[c] = clamps ? Arithmetic.saturate(value) : value;
    }
    return vector;
  }
}
