package dev.gltape.internal.spec.pipeline;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.spec.raster.Grid;
import dev.gltape.internal.spec.render.InputLayout;
import dev.gltape.internal.spec.stage.Arithmetic;
import dev.gltape.internal.spec.stage.Attribute;
import dev.gltape.internal.spec.stage.Varying;
import dev.gltape.internal.spec.stage.VertexBatch;
import dev.gltape.internal.spec.stage.VertexStage;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.State;

/**
 * A batch after its vertex stage: clamped colours, the planes that each is outside, and its window
 * position.
 */
final class ShadedVertices {
  // The planes, as bits: -x, +x, -y, +y, near, far; the same four sides further out; the user's.
  static final int SIDES = 0xF;
  static final int NEAR_AND_FAR = 0x30;
  static final int GUARD_BAND = 0x3C0;
  static final int FIRST_USER_PLANE = 10;
  static final int USER_PLANES = 0xFF << FIRST_USER_PLANE;

  /** Set for a position that is not finite. */
  static final int INVALID = 1 << 18;

  /** How many half viewports from the centre a filled polygon may reach without being clipped. */
  private static final float GUARD = 8;

  private static final int CAPACITY = VertexBatch.LANES + VertexBatch.SPARE_LANES;
  private static final int BACK_OFFSET = Varying.BACK_COLOR - Varying.COLOR;

  final VertexBatch batch = new VertexBatch();
  final float[][] rows = batch.varyings;
  final int[] outside = new int[CAPACITY];
  final double[] x = new double[CAPACITY];
  final double[] y = new double[CAPACITY];
  final double[] z = new double[CAPACITY];
  final float[] inverseW = new float[CAPACITY];
  final int[] gridX = new int[CAPACITY];
  final int[] gridY = new int[CAPACITY];

  /** Whether back-facing polygons take the back colours. */
  boolean twoSided;

  boolean hasPointSize;

  private final GlContext gl;
  private final double[] scale = new double[3];
  private final double[] center = new double[3];

  /** The rows that later steps read, and which of them are linear in window coordinates. */
  private final int[] liveRows = new int[Varying.ROWS + Varying.CLIP_DISTANCE_COUNT + BACK_OFFSET];

  private final boolean[] linearRows = new boolean[liveRows.length];
  private int liveCount;
  private int colorRows;
  private int userPlanes;
  private int depthPlanes;
  private boolean hasEdgeFlags;

  ShadedVertices(GlContext gl) {
    this.gl = gl;
  }

  void configure(VertexStage stage, boolean isShader, InputLayout layout, boolean edgeFlags) {
    State state = gl.state;
    for (int axis = 0; axis < 2; axis++) {
      scale[axis] = state.get(GL_VIEWPORT, 2 + axis) / 2;
      center[axis] = state.get(GL_VIEWPORT, axis) + scale[axis];
    }
    scale[2] = (state.get(GL_DEPTH_RANGE, 1) - state.get(GL_DEPTH_RANGE, 0)) / 2;
    center[2] = state.get(GL_DEPTH_RANGE, 0) + scale[2];
    userPlanes = gl.enabledClipPlanes();
    depthPlanes = state.isEnabled(GL_DEPTH_CLAMP) ? 0 : NEAR_AND_FAR;
    hasEdgeFlags = edgeFlags;
    twoSided =
        isShader
            ? state.isEnabled(GL_VERTEX_PROGRAM_TWO_SIDE)
            : state.isEnabled(GL_LIGHTING) && state.isEnabled(GL_LIGHT_MODEL_TWO_SIDE);
    hasPointSize =
        stage.writesPointSize()
            && (!isShader || gl.isEs() || state.isEnabled(GL_PROGRAM_POINT_SIZE));
    findLiveRows(layout);
    for (int i = 0; i < stage.capturedRows(); i++) {
      keep(Varying.CAPTURED + i, false);
    }
  }

  private void findLiveRows(InputLayout layout) {
    liveCount = 0;
    colorRows = 0;
    for (int c = 0; c < 4; c++) {
      keep(Varying.POSITION + c, false);
    }
    if (hasPointSize) {
      keep(Varying.POINT_SIZE, false);
    }
    if (hasEdgeFlags) {
      keep(Varying.EDGE_FLAG, false);
    }
    for (int rest = userPlanes; rest != 0; rest &= rest - 1) {
      keep(Varying.CLIP_DISTANCE + Integer.numberOfTrailingZeros(rest), false);
    }
    for (int input = 0; input < layout.rows.length; input++) {
      int row = layout.rows[input];
      keep(row, layout.isLinear(input));
      if (Varying.isColor(row)) {
        colorRows |= 1 << row;
        if (twoSided) {
          colorRows |= 1 << backRow(row);
          keep(backRow(row), layout.isLinear(input));
        }
      }
    }
    colorRows = gl.clampsColors(GL_CLAMP_VERTEX_COLOR) ? colorRows : 0;
  }

  private void keep(int row, boolean linear) {
    linearRows[liveCount] = linear;
    liveRows[liveCount++] = row;
  }

  static int backRow(int colorRow) {
    return colorRow + BACK_OFFSET;
  }

  /** Runs the stage on the batch, and the fixed steps after it. */
  void shade(VertexStage stage) {
    int count = batch.count;
    stage.shade(batch);
    for (int rest = colorRows; rest != 0; rest &= rest - 1) {
      float[] row = rows[Integer.numberOfTrailingZeros(rest)];
      for (int i = 0; i < count; i++) {
        row[i] = Arithmetic.saturate(row[i]);
      }
    }
    if (hasEdgeFlags) {
      System.arraycopy(
          batch.attributes[4 * Attribute.EDGE_FLAG], 0, rows[Varying.EDGE_FLAG], 0, count);
    }
    for (int rest = userPlanes;
        rest != 0 && stage.clipSource() != VertexStage.ClipSource.CLIP_DISTANCES;
        rest &= rest - 1) {
      findClipDistances(Integer.numberOfTrailingZeros(rest));
    }
    for (int lane = 0; lane < count; lane++) {
      classify(lane);
      project(lane);
    }
  }

  private void findClipDistances(int index) {
    float[] plane = gl.clipPlanes[index];
    int source = Varying.CLIP_VERTEX;
    float[] distance = rows[Varying.CLIP_DISTANCE + index];
    for (int i = 0; i < batch.count; i++) {
      distance[i] =
          plane[0] * rows[source][i]
              + plane[1] * rows[source + 1][i]
              + plane[2] * rows[source + 2][i]
              + plane[3] * rows[source + 3][i];
    }
  }

  private void classify(int lane) {
    float cx = rows[Varying.POSITION][lane];
    float cy = rows[Varying.POSITION + 1][lane];
    float cz = rows[Varying.POSITION + 2][lane];
    float w = rows[Varying.POSITION + 3][lane];
    int planes = 0;
    boolean wellInside =
        Math.abs(cx) <= w
            && Math.abs(cy) <= w
            && Math.abs(cz) <= w
            && w > 0
            && w <= Float.MAX_VALUE;
    if (!wellInside) {
      for (int plane = 0; plane < FIRST_USER_PLANE; plane++) {
        planes |= distance(plane, lane) < 0 ? 1 << plane : 0;
      }
      planes &= SIDES | GUARD_BAND | depthPlanes;
      planes |= Double.isFinite((double) cx + cy + cz + w) ? 0 : INVALID;
    }
    for (int rest = userPlanes; rest != 0; rest &= rest - 1) {
      int plane = FIRST_USER_PLANE + Integer.numberOfTrailingZeros(rest);
      planes |= distance(plane, lane) < 0 ? 1 << plane : 0;
    }
    outside[lane] = planes;
  }

  /** How far inside a plane a vertex is; negative when it is outside. */
  double distance(int plane, int lane) {
    if (plane >= FIRST_USER_PLANE) {
      return rows[Varying.CLIP_DISTANCE + plane - FIRST_USER_PLANE][lane];
    }
    double w = rows[Varying.POSITION + 3][lane];
    double bound = plane < 6 ? w : GUARD * w;
    double coordinate = rows[Varying.POSITION + plane % 6 / 2][lane];
    return plane % 2 == 0 ? bound + coordinate : bound - coordinate;
  }

  /** The planes that depth clamping leaves in force. */
  int depthPlanes() {
    return depthPlanes;
  }

  /** The perspective division and the viewport transformation. */
  void project(int lane) {
    double inverse = 1.0 / rows[Varying.POSITION + 3][lane];
    x[lane] = rows[Varying.POSITION][lane] * inverse * scale[0] + center[0];
    y[lane] = rows[Varying.POSITION + 1][lane] * inverse * scale[1] + center[1];
    z[lane] = rows[Varying.POSITION + 2][lane] * inverse * scale[2] + center[2];
    inverseW[lane] = (float) inverse;
    gridX[lane] = Grid.snap(x[lane]);
    gridY[lane] = Grid.snap(y[lane]);
  }

  /** Whether it has a position in the window: it is not at the eye itself. */
  boolean isProjected(int lane) {
    return inverseW[lane] > 0 && inverseW[lane] <= Float.MAX_VALUE;
  }

  void copy(int from, int to) {
    for (int i = 0; i < liveCount; i++) {
      float[] row = rows[liveRows[i]];
      row[to] = row[from];
    }
    outside[to] = outside[from];
    project(to);
  }

  /** Puts into a lane the vertex that lies a fraction of the way from one vertex to another. */
  void interpolate(int from, int to, double t, int lane) {
    float[] w = rows[Varying.POSITION + 3];
    double windowT = t * w[to] / (w[from] + t * ((double) w[to] - w[from]));
    for (int i = 0; i < liveCount; i++) {
      float[] row = rows[liveRows[i]];
      row[lane] =
          (float) (row[from] + (linearRows[i] ? windowT : t) * ((double) row[to] - row[from]));
    }
    project(lane);
  }
}
