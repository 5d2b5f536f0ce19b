package dev.gltape.internal.spec.pipeline;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.drawing.WindowPrimitive.Variant;
import dev.gltape.internal.spec.raster.AliasedLine;
import dev.gltape.internal.spec.raster.Box;
import dev.gltape.internal.spec.raster.Grid;
import dev.gltape.internal.spec.raster.Points;
import dev.gltape.internal.spec.raster.PolygonRasterizer;
import dev.gltape.internal.spec.raster.RectangleLine;
import dev.gltape.internal.spec.render.FragmentPipeline;
import dev.gltape.internal.spec.render.InputLayout;
import dev.gltape.internal.spec.render.Primitive;
import dev.gltape.internal.spec.render.Primitive.Shape;
import dev.gltape.internal.spec.render.Renderer;
import dev.gltape.internal.spec.stage.Arithmetic;
import dev.gltape.internal.spec.stage.Varying;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.State;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Turns clipped primitives into queued ones: facing, culling, polygon mode and offset, and sizes.
 */
final class PrimitiveSetup {
  int provoking;
  boolean isClipped;

  /** Whether primitives are counted and then dropped. */
  boolean discarding;

  /** Any but the drawn one is only announced. */
  Variant variant = Variant.DRAWN;

  private final GlContext gl;
  private final ShadedVertices vertices;
  private final Renderer renderer;
  private final @Nullable Announcer announcer;
  private final AliasedLine aliasedLine = new AliasedLine();
  private final RectangleLine rectangle = new RectangleLine();
  private FragmentPipeline pipeline;
  private RasterState raster;

  private int primitiveCount;
  private int stippleCounter;
  private boolean continuesStipple;
  private boolean frontFacing;
  private boolean wantsVariants;
  private double depthOffset;

  PrimitiveSetup(
      GlContext gl,
      ShadedVertices vertices,
      Renderer renderer,
      @Nullable Announcer announcer,
      FragmentPipeline pipeline,
      RasterState raster) {
    this.gl = gl;
    this.vertices = vertices;
    this.renderer = renderer;
    this.announcer = announcer;
    this.pipeline = pipeline;
    this.raster = raster;
  }

  void configure(FragmentPipeline newPipeline, RasterState newRaster) {
    pipeline = newPipeline;
    raster = newRaster;
  }

  /** Starts a draw, or an instance of one. */
  void begin() {
    primitiveCount = 0;
    frontFacing = true;
    depthOffset = 0;
  }

  int primitiveCount() {
    return primitiveCount;
  }

  void nextPrimitive(int provokingVertex) {
    provoking = provokingVertex;
    primitiveCount++;
  }

  void restartStipple() {
    stippleCounter = 0;
    continuesStipple = false;
  }

  void point(int v) {
    State state = gl.state;
    double size =
        vertices.hasPointSize ? vertices.rows[Varying.POINT_SIZE][v] : state.get(GL_POINT_SIZE, 0);
    double requested = size;
    double fade = 1;
    if (gl.isCompat()) {
      size =
          Arithmetic.clamp(size, state.get(GL_POINT_SIZE_MIN, 0), state.get(GL_POINT_SIZE_MAX, 0));
      double threshold = state.get(GL_POINT_FADE_THRESHOLD_SIZE, 0);
      if (raster.multisampled && size < threshold) {
        fade = size * size / (threshold * threshold);
        size = threshold;
      }
    }
    Primitive p =
        start(
            raster.spritePoints ? Shape.SPRITE : raster.roundPoints ? Shape.DISC : Shape.BLOCK,
            v,
            v,
            v,
            raster.scissor);
    p.size = raster.pointSize(size);
    p.fade = (float) fade;
    if (p.shape == Shape.SPRITE) {
      replaceCoordinates(p);
    }
    announce(p, 1, v, v, v, requested);
    if (p.shape == Shape.BLOCK) {
      int side = (int) p.size;
      int left = Points.firstPixel(p.x0, side);
      int bottom = Points.firstPixel(p.y0, side);
      addBlock(p, left, bottom, left + side, bottom + side);
    } else {
      addNear(p, p.size / 2);
    }
  }

  /** Gives whole pixels the data of one vertex, as bitmaps and pixel rectangles do. */
  void block(int v, int left, int bottom, int right, int top) {
    provoking = v;
    Primitive p = start(Shape.BLOCK, v, v, v, raster.scissor);
    if (announcer != null) {
      announcer.block(p, v, left, bottom, right, top);
    }
    addBlock(p, left, bottom, right, top);
  }

  /** As {@link #block}, within the scissor box, with four colour components for each column. */
  void pixels(int v, int left, int bottom, int right, int top, float[] colors, int at) {
    provoking = v;
    Primitive p = start(Shape.PIXELS, v, v, v, raster.scissor);
    int length = 4 * (right - left);
    if (p.pixelColors.length < length) {
      p.pixelColors = new float[length];
    }
    System.arraycopy(colors, at, p.pixelColors, 0, length);
    addBlock(p, left, bottom, right, top);
  }

  private void addBlock(Primitive p, int left, int bottom, int right, int top) {
    p.x0 = Math.max(left, 0) << Grid.BITS;
    p.y0 = Math.max(bottom, 0) << Grid.BITS;
    p.x1 = Math.min(right, p.clip.right()) << Grid.BITS;
    p.y1 = Math.min(top, p.clip.top()) << Grid.BITS;
    add(p.clip, left, bottom, right, top);
  }

  /** A sprite's weights run from -1/2 to 1/2 across it, and so give s and t. */
  private void replaceCoordinates(Primitive p) {
    float up = raster.spriteOriginAtTop ? -0.5f : 1.5f;
    set(p, Varying.POINT_COORD, 0.5f, 1.5f, 0.5f);
    set(p, Varying.POINT_COORD + 1, 0.5f, 0.5f, up);
    for (int rest = raster.replacedUnits; rest != 0; rest &= rest - 1) {
      int row = Varying.TEX_COORD + 4 * Integer.numberOfTrailingZeros(rest);
      set(p, row, 0.5f, 1.5f, 0.5f);
      set(p, row + 1, 0.5f, 0.5f, up);
      set(p, row + 2, 0, 0, 0);
      set(p, row + 3, 1, 1, 1);
    }
  }

  void line(int a, int b) {
    Primitive p =
        start(
            raster.rectangleLines ? Shape.RECTANGLE : Shape.ALIASED_LINE,
            a,
            b,
            a,
            gl.isEs() ? raster.viewportAndScissor : raster.scissor);
    p.size = raster.lineWidth;
    p.lineStipple = raster.lineStipple;
    p.stippleCounter = stippleCounter;
    announce(p, 2, a, b, a, gl.state.get(GL_LINE_WIDTH, 0));
    if (variant != Variant.DRAWN) {
      return;
    }
    continuesStipple = true;
    if (!p.lineStipple.isSolid()) {
      int steps =
          raster.rectangleLines
              ? rectangle.set(p.x0, p.y0, p.x1, p.y1, p.size).steps()
              : aliasedLine.set(p.x0, p.y0, p.x1, p.y1, (int) p.size).steps();
      stippleCounter = p.lineStipple.advance(stippleCounter, steps);
    }
    addNear(p, p.size / 2 + 1);
  }

  boolean isHeard() {
    return announcer != null && !discarding;
  }

  /** Tells whether the listener wants the polygon's variants. */
  boolean announcePolygon(boolean continues, int... corners) {
    wantsVariants = announcer != null && announcer.beginPolygon(continues, corners);
    return wantsVariants;
  }

  /** The boundary has a bit for each corner that starts a boundary edge. */
  void polygon(int[] corners, int count, int boundary) {
    // The area on the grid decides which pixels a filled polygon has, so it decides the facing too.
    long gridArea = 0;
    for (int i = 2; i < count; i++) {
      gridArea += gridArea(corners[0], corners[i - 1], corners[i]);
    }
    double area = gridArea != 0 ? (double) gridArea : area(corners[0], corners[1], corners[2]);
    frontFacing = raster.frontIsCounterClockwise ? area > 0 : area < 0;
    rasterize(corners, count, boundary, area);
    if (wantsVariants && !discarding && variant != Variant.ON_CLIP_PLANE) {
      Variant own = variant;
      variant = Variant.OTHER_FACING;
      if (gridArea == 0) {
        rasterize(corners, count, boundary, area);
      }
      frontFacing = !frontFacing;
      rasterize(corners, count, boundary, area);
      variant = own;
    }
  }

  private void rasterize(int[] corners, int count, int boundary, double area) {
    int mode = raster.polygonModes[frontFacing ? GlContext.FRONT : GlContext.BACK];
    if (mode == GL_NONE) {
      return;
    }
    if (discarding && gl.tally.isSelecting()) {
      // A hit is the polygon's own, whatever its mode and edge flags.
      gl.tally.primitive(3);
      return;
    }
    depthOffset = raster.offsets(mode) ? polygonOffset(corners, count) : 0;
    if (mode == GL_FILL) {
      for (int i = 2; i < count; i++) {
        if (discarding) {
          gl.tally.primitive(3);
        } else if (variant == Variant.OTHER_FACING
            || Long.signum(gridArea(corners[0], corners[i - 1], corners[i])) * area > 0) {
          triangle(corners[0], corners[i - 1], corners[i]);
        }
      }
      return;
    }
    for (int rest = boundary; rest != 0; rest &= rest - 1) {
      int i = Integer.numberOfTrailingZeros(rest);
      if (mode == GL_LINE) {
        line(corners[i], corners[(i + 1) % count]);
      } else {
        point(corners[i]);
      }
    }
  }

  private long gridArea(int a, int b, int c) {
    int[] x = vertices.gridX;
    int[] y = vertices.gridY;
    return PolygonRasterizer.doubleArea(x[a], y[a], x[b], y[b], x[c], y[c]);
  }

  private double area(int a, int b, int c) {
    return cross(vertices.x, vertices.y, a, b, c);
  }

  private static double cross(double[] u, double[] v, int a, int b, int c) {
    return (u[b] - u[a]) * (v[c] - v[a]) - (u[c] - u[a]) * (v[b] - v[a]);
  }

  private double polygonOffset(int[] corners, int count) {
    double area = 0;
    double alongX = 0;
    double alongY = 0;
    double farthest = Math.max(vertices.z[corners[0]], vertices.z[corners[1]]);
    for (int i = 2; i < count; i++) {
      area += area(corners[0], corners[i - 1], corners[i]);
      alongX += cross(vertices.z, vertices.y, corners[0], corners[i - 1], corners[i]);
      alongY += cross(vertices.x, vertices.z, corners[0], corners[i - 1], corners[i]);
      farthest = Math.max(farthest, vertices.z[corners[i]]);
    }
    // The specification allows the larger of the two slopes to stand for the steepest.
    double slope = area == 0 ? 0 : Math.max(Math.abs(alongX), Math.abs(alongY)) / Math.abs(area);
    return raster.polygonOffset(slope, farthest);
  }

  private void triangle(int a, int b, int c) {
    int[] x = vertices.gridX;
    int[] y = vertices.gridY;
    // Any pixel that it touches may count, or else only those whose centres it could contain.
    int slack = raster.multisampled || raster.smoothPolygons ? Grid.HALF : 0;
    int left = Grid.firstCenter(Math.min(x[a], Math.min(x[b], x[c])) - slack);
    int right = Grid.firstCenter(Math.max(x[a], Math.max(x[b], x[c])) + slack);
    int bottom = Grid.firstCenter(Math.min(y[a], Math.min(y[b], y[c])) - slack);
    int top = Grid.firstCenter(Math.max(y[a], Math.max(y[b], y[c])) + slack);
    if ((left < right && bottom < top) || announcer != null) {
      Primitive p =
          start(
              raster.smoothPolygons ? Shape.SMOOTH_TRIANGLE : Shape.TRIANGLE,
              a,
              b,
              c,
              raster.viewportAndScissor);
      p.polygonStipple = raster.polygonStipple;
      announce(p, 3, a, b, c, 0);
      add(p.clip, left, bottom, right, top);
    }
  }

  private Primitive start(Shape shape, int a, int b, int c, Box clip) {
    Primitive p = renderer.next();
    p.shape = shape;
    p.pipeline = pipeline;
    p.clip = clip;
    p.x0 = vertices.gridX[a];
    p.y0 = vertices.gridY[a];
    p.x1 = vertices.gridX[b];
    p.y1 = vertices.gridY[b];
    p.x2 = vertices.gridX[c];
    p.y2 = vertices.gridY[c];
    p.z0 = vertices.z[a] + depthOffset;
    p.z1 = vertices.z[b] + depthOffset;
    p.z2 = vertices.z[c] + depthOffset;
    p.inverseW0 = vertices.inverseW[a];
    p.inverseW1 = vertices.inverseW[b];
    p.inverseW2 = vertices.inverseW[c];
    p.frontFacing = frontFacing;
    p.fade = 1;
    p.polygonStipple = null;
    copyInputs(p, a, b, c);
    return p;
  }

  private void copyInputs(Primitive p, int a, int b, int c) {
    InputLayout layout = pipeline.layout;
    int[] inputs = layout.rows;
    if (p.values.length < 3 * inputs.length) {
      p.values = new float[3 * inputs.length];
    }
    float[] values = p.values;
    boolean back = vertices.twoSided && !frontFacing;
    int flatStart = layout.flatStart();
    for (int i = 0; i < inputs.length; i++) {
      float[] row =
          vertices
              .rows[
              back && Varying.isColor(inputs[i]) ? ShadedVertices.backRow(inputs[i]) : inputs[i]];
      values[3 * i] = row[i < flatStart ? a : provoking];
      values[3 * i + 1] = row[b];
      values[3 * i + 2] = row[c];
    }
    if (layout.readsRasterValues) {
      set(p, Varying.WINDOW_Z, (float) p.z0, (float) p.z1, (float) p.z2);
      set(p, Varying.INVERSE_W, p.inverseW0, p.inverseW1, p.inverseW2);
      set(p, Varying.FRONT_FACING, frontFacing ? 1 : 0, 0, 0);
      set(p, Varying.PRIMITIVE_ID, Float.intBitsToFloat(Math.max(0, primitiveCount - 1)), 0, 0);
    }
  }

  private void set(Primitive p, int row, float first, float second, float third) {
    int position = pipeline.layout.position(row);
    if (position >= 0) {
      p.values[3 * position] = first;
      p.values[3 * position + 1] = second;
      p.values[3 * position + 2] = third;
    }
  }

  private void announce(Primitive p, int count, int a, int b, int c, double size) {
    if (discarding) {
      gl.tally.primitive(count);
    } else if (announcer != null) {
      Announcer.Traits traits = new Announcer.Traits(variant, size, continuesStipple, isClipped);
      announcer.primitive(p, traits, Arrays.copyOf(new int[] {a, b, c}, count));
    }
  }

  /** Queues a point or line that has no fragment further than this from its vertices' box. */
  private void addNear(Primitive p, double distance) {
    int reach = Grid.snap(distance) + 1;
    add(
        p.clip,
        (Math.min(p.x0, p.x1) - reach) >> Grid.BITS,
        (Math.min(p.y0, p.y1) - reach) >> Grid.BITS,
        ((Math.max(p.x0, p.x1) + reach) >> Grid.BITS) + 1,
        ((Math.max(p.y0, p.y1) + reach) >> Grid.BITS) + 1);
  }

  private void add(Box clip, int left, int bottom, int right, int top) {
    int fromX = Math.max(left, clip.left());
    int fromY = Math.max(bottom, clip.bottom());
    int toX = Math.min(right, clip.right());
    int toY = Math.min(top, clip.top());
    if (fromX < toX && fromY < toY && !discarding && !isOnlyAnnounced()) {
      renderer.add(fromX, fromY, toX, toY);
    }
  }

  private boolean isOnlyAnnounced() {
    return announcer != null && (variant != Variant.DRAWN || announcer.isInVain());
  }
}
