package dev.gltape.internal.spec.pipeline;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.spec.raster.Box;
import dev.gltape.internal.spec.stage.Attribute;
import dev.gltape.internal.spec.stage.Varying;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.State;

/** Makes fragments that have the data of the current raster position. */
public final class RasterFragments {
  /** Bounds the memory that each queued primitive keeps. */
  private static final int MOST_COLUMNS = 256;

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

  /** Fills a part of {@link #clip} with colours of its own, four components for each column. */
  public void fill(Box box, float[] colors) {
    if (setup.isHeard()) {
      fillColumns(box, colors);
      return;
    }
    for (int left = box.left(); left < box.right(); left += MOST_COLUMNS) {
      int right = Math.min(left + MOST_COLUMNS, box.right());
      setup.pixels(0, left, box.bottom(), right, box.top(), colors, 4 * (left - box.left()));
    }
  }

  public void setDepth(double z) {
    vertices.z[0] = z;
  }

  public void fill(int left, int bottom, int right, int top) {
    setup.block(0, left, bottom, right, top);
  }

  /** A listener is told of each column as a block of one colour. */
  private void fillColumns(Box box, float[] colors) {
    for (int x = box.left(); x < box.right(); x++) {
      for (int c = 0; c < 4; c++) {
        vertices.rows[Varying.COLOR + c][0] = colors[4 * (x - box.left()) + c];
      }
      fill(x, box.bottom(), x + 1, box.top());
    }
  }
}
