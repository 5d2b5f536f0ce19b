package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.GL_AUTO_NORMAL;
import static dev.gltape.internal.gl.GL.GL_COEFF;
import static dev.gltape.internal.gl.GL.GL_DOMAIN;
import static dev.gltape.internal.gl.GL.GL_FILL;
import static dev.gltape.internal.gl.GL.GL_INVALID_ENUM;
import static dev.gltape.internal.gl.GL.GL_LINE;
import static dev.gltape.internal.gl.GL.GL_LINE_STRIP;
import static dev.gltape.internal.gl.GL.GL_MAP1_COLOR_4;
import static dev.gltape.internal.gl.GL.GL_MAP1_GRID_DOMAIN;
import static dev.gltape.internal.gl.GL.GL_MAP1_GRID_SEGMENTS;
import static dev.gltape.internal.gl.GL.GL_MAP1_NORMAL;
import static dev.gltape.internal.gl.GL.GL_MAP1_TEXTURE_COORD_1;
import static dev.gltape.internal.gl.GL.GL_MAP1_TEXTURE_COORD_4;
import static dev.gltape.internal.gl.GL.GL_MAP1_VERTEX_3;
import static dev.gltape.internal.gl.GL.GL_MAP1_VERTEX_4;
import static dev.gltape.internal.gl.GL.GL_MAP2_COLOR_4;
import static dev.gltape.internal.gl.GL.GL_MAP2_GRID_DOMAIN;
import static dev.gltape.internal.gl.GL.GL_MAP2_GRID_SEGMENTS;
import static dev.gltape.internal.gl.GL.GL_MAX_EVAL_ORDER;
import static dev.gltape.internal.gl.GL.GL_ORDER;
import static dev.gltape.internal.gl.GL.GL_POINT;
import static dev.gltape.internal.gl.GL.GL_POINTS;
import static dev.gltape.internal.gl.GL.GL_QUAD_STRIP;
import static dev.gltape.internal.spec.call.GlError.checkOperation;
import static dev.gltape.internal.spec.call.GlError.checkValue;

import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.schema.Failure;
import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.GlError;
import dev.gltape.internal.spec.call.InsideBeginEnd;
import dev.gltape.internal.spec.call.Results;
import dev.gltape.internal.spec.call.Values;
import dev.gltape.internal.spec.commands.EvaluatorMap.Axis;
import dev.gltape.internal.spec.stage.Attribute;
import dev.gltape.internal.spec.state.GlContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Evaluators: vertices and their attributes from polynomials. */
final class Evaluators {
  /** The points of one mesh, so that one call cannot run for hours. */
  private static final long MAX_MESH_POINTS = 1 << 24;

  /** The initial value of each map, in the order of the constants from GL_MAP1_COLOR_4. */
  private static final float[][] INITIAL = {
    {1, 1, 1, 1}, {1}, {0, 0, 1}, {0}, {0, 0}, {0, 0, 0}, {0, 0, 0, 1}, {0, 0, 0}, {0, 0, 0, 1}
  };

  /** What turns the constant of a map of one parameter into that of two. */
  private static final int SURFACE = GL_MAP2_COLOR_4 - GL_MAP1_COLOR_4;

  private static final class Maps {
    final Map<Integer, EvaluatorMap> byTarget = new HashMap<>();

    Maps() {
      for (int i = 0; i < INITIAL.length; i++) {
        EvaluatorMap constant = new EvaluatorMap(Axis.CONSTANT, Axis.CONSTANT, INITIAL[i]);
        byTarget.put(GL_MAP1_COLOR_4 + i, constant);
        byTarget.put(GL_MAP2_COLOR_4 + i, constant);
      }
    }
  }

  private Evaluators() {}

  @Gl("glMap1{f,d}")
  static void map1(
      GlContext gl, int target, float u1, float u2, int stride, int order, Values points) {
    GlError.indexFrom(target, GL_MAP1_COLOR_4, INITIAL.length);
    define(gl, target, new Axis(u1, u2, order), stride, Axis.CONSTANT, stride, points);
  }

  @Gl("glMap2{f,d}")
  static void map2(
      GlContext gl,
      int target,
      float u1,
      float u2,
      int uStride,
      int uOrder,
      float v1,
      float v2,
      int vStride,
      int vOrder,
      Values points) {
    GlError.indexFrom(target, GL_MAP2_COLOR_4, INITIAL.length);
    define(
        gl, target, new Axis(u1, u2, uOrder), uStride, new Axis(v1, v2, vOrder), vStride, points);
  }

  @Gl("glGetMap{f,d,i}v")
  static void getMap(GlContext gl, int target, int query, Results results) {
    EvaluatorMap map = map(gl, target);
    GlError.oneOf(query, GL_COEFF, GL_ORDER, GL_DOMAIN);
    if (query == GL_COEFF) {
      for (float value : map.points) {
        results.put(value);
      }
      return;
    }
    for (Axis axis : target < GL_MAP2_COLOR_4 ? List.of(map.u) : List.of(map.u, map.v)) {
      if (query == GL_ORDER) {
        results.put(axis.order());
      } else {
        results.put(axis.from());
        results.put(axis.to());
      }
    }
  }

  @Gl("glMapGrid1{f,d}")
  static void mapGrid1(GlContext gl, int segments, float u1, float u2) {
    checkValue(segments > 0);
    gl.state.set(GL_MAP1_GRID_SEGMENTS, segments);
    gl.state.set(GL_MAP1_GRID_DOMAIN, u1, u2);
  }

  @Gl("glMapGrid2{f,d}")
  static void mapGrid2(
      GlContext gl, int uSegments, float u1, float u2, int vSegments, float v1, float v2) {
    checkValue(uSegments > 0 && vSegments > 0);
    gl.state.set(GL_MAP2_GRID_SEGMENTS, uSegments, vSegments);
    gl.state.set(GL_MAP2_GRID_DOMAIN, u1, u2, v1, v2);
  }

  @Gl("glEvalCoord1{f,d}{,v}")
  @InsideBeginEnd
  static void evalCoord1(GlContext gl, Values u) {
    evaluate(gl, 0, u.getFloat(0), 0);
  }

  @Gl("glEvalCoord2{f,d}{,v}")
  @InsideBeginEnd
  static void evalCoord2(GlContext gl, Values uv) {
    evaluate(gl, SURFACE, uv.getFloat(0), uv.getFloat(1));
  }

  @Gl
  @InsideBeginEnd
  static void glEvalPoint1(GlContext gl, int i) {
    evaluate(gl, 0, onGrid(gl, GL_MAP1_GRID_DOMAIN, GL_MAP1_GRID_SEGMENTS, 0, i), 0);
  }

  @Gl
  @InsideBeginEnd
  static void glEvalPoint2(GlContext gl, int i, int j) {
    evaluate(
        gl,
        SURFACE,
        onGrid(gl, GL_MAP2_GRID_DOMAIN, GL_MAP2_GRID_SEGMENTS, 0, i),
        onGrid(gl, GL_MAP2_GRID_DOMAIN, GL_MAP2_GRID_SEGMENTS, 1, j));
  }

  @Gl
  static void glEvalMesh1(GlContext gl, int mode, int i1, int i2) {
    GlError.oneOf(mode, GL_POINT, GL_LINE);
    checkMeshSize(i1, i2, 0, 0);
    primitive(gl, mode == GL_POINT ? GL_POINTS : GL_LINE_STRIP, i1, i2, i -> glEvalPoint1(gl, i));
  }

  @Gl
  static void glEvalMesh2(GlContext gl, int mode, int i1, int i2, int j1, int j2) {
    GlError.oneOf(mode, GL_POINT, GL_LINE, GL_FILL);
    checkMeshSize(i1, i2, j1, j2);
    if (mode == GL_POINT) {
      primitive(gl, GL_POINTS, j1, j2, j -> each(i1, i2, i -> glEvalPoint2(gl, i, j)));
    } else if (mode == GL_LINE) {
      each(j1, j2, j -> primitive(gl, GL_LINE_STRIP, i1, i2, i -> glEvalPoint2(gl, i, j)));
      each(i1, i2, i -> primitive(gl, GL_LINE_STRIP, j1, j2, j -> glEvalPoint2(gl, i, j)));
    } else {
      IntStream.range(j1, j2)
          .forEach(
              j ->
                  primitive(
                      gl, GL_QUAD_STRIP, i1, i2, i -> each(j, j + 1, k -> glEvalPoint2(gl, i, k))));
    }
  }

  private static void define(
      GlContext gl, int target, Axis u, int uStride, Axis v, int vStride, Values given) {
    int components = map(gl, target).components();
    for (Axis axis : List.of(u, v)) {
      checkValue(axis.from() != axis.to());
      GlError.checkIndex(axis.order() - 1, gl.state.getInt(GL_MAX_EVAL_ORDER));
    }
    checkValue(uStride >= components && vStride >= components);
    checkOperation(gl.state.activeTexture() == 0);
    float[] points = new float[u.order() * v.order() * components];
    for (int i = 0; i < points.length; i++) {
      long point = i / components;
      long index = point / v.order() * uStride + point % v.order() * vStride + i % components;
      points[i] = given.getFloat((int) Math.min(index, Integer.MAX_VALUE));
    }
    gl.slots.get(Maps.class, Maps::new).byTarget.put(target, new EvaluatorMap(u, v, points));
  }

  /** Makes a vertex, and leaves the current values as they were. {@code kind} is 0 or SURFACE. */
  private static void evaluate(GlContext gl, int kind, float u, float v) {
    EvaluatorMap position = widest(gl, kind + GL_MAP1_VERTEX_3, kind + GL_MAP1_VERTEX_4);
    if (position == null) {
      return;
    }
    float[] kept = gl.current.clone();
    set(gl, Attribute.COLOR, widest(gl, kind + GL_MAP1_COLOR_4, kind + GL_MAP1_COLOR_4), u, v);
    set(gl, Attribute.NORMAL, widest(gl, kind + GL_MAP1_NORMAL, kind + GL_MAP1_NORMAL), u, v);
    EvaluatorMap texture =
        widest(gl, kind + GL_MAP1_TEXTURE_COORD_1, kind + GL_MAP1_TEXTURE_COORD_4);
    set(gl, Attribute.TEX_COORD, texture, u, v);
    if (kind == SURFACE && gl.state.isEnabled(GL_AUTO_NORMAL)) {
      set(gl, Attribute.NORMAL, position.normal(u, v));
    }
    set(gl, Attribute.POSITION, position, u, v);
    System.arraycopy(kept, 0, gl.current, 0, kept.length);
  }

  /** The enabled map with the most components, among some consecutive targets. */
  private static @Nullable EvaluatorMap widest(GlContext gl, int first, int last) {
    for (int target = last; target >= first; target--) {
      if (gl.state.isEnabled(target)) {
        return map(gl, target);
      }
    }
    return null;
  }

  private static void set(GlContext gl, int slot, @Nullable EvaluatorMap map, float u, float v) {
    if (map != null) {
      set(gl, slot, map.at(u, v));
    }
  }

  private static void set(GlContext gl, int slot, double[] v) {
    VertexCommands.set(gl, slot, (float) v[0], (float) v[1], (float) v[2], (float) v[3]);
  }

  private static EvaluatorMap map(GlContext gl, int target) {
    return GlError.present(
        gl.slots.get(Maps.class, Maps::new).byTarget.get(target), GL_INVALID_ENUM);
  }

  /** The last point is the domain's very end, so that neighbouring meshes meet. */
  private static float onGrid(GlContext gl, int domain, int segments, int axis, int index) {
    double from = gl.state.get(domain, 2 * axis);
    double to = gl.state.get(domain, 2 * axis + 1);
    int count = gl.state.getInt(segments, axis);
    return (float) (index == count ? to : from + index * (to - from) / count);
  }

  private static void primitive(GlContext gl, int mode, int first, int last, IntConsumer vertices) {
    VertexCommands.glBegin(gl, mode);
    each(first, last, vertices);
    VertexCommands.glEnd(gl);
  }

  private static void each(int first, int last, IntConsumer action) {
    IntStream.rangeClosed(first, last).forEach(action);
  }

  private static void checkMeshSize(int i1, int i2, int j1, int j2) {
    if (Math.max(i2 + 1.0 - i1, 1) * Math.max(j2 + 1.0 - j1, 1) > MAX_MESH_POINTS) {
      throw new TargetException(
          Failure.Kind.LIMIT, "the mesh has more than " + MAX_MESH_POINTS + " points");
    }
  }
}
