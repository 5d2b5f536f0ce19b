package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.spec.call.GlError.*;
import static dev.gltape.internal.spec.stage.Arithmetic.clamp;

import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.Results;
import dev.gltape.internal.spec.call.Values;
import dev.gltape.internal.spec.pipeline.RasterPosition;
import dev.gltape.internal.spec.stage.Attribute;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.Matrix;
import dev.gltape.internal.spec.state.MatrixStack;

/** Coordinate transformations, clip planes and the raster position. */
final class TransformCommands {
  private TransformCommands() {}

  @Gl
  static void glViewport(GlContext gl, int x, int y, int width, int height) {
    checkValue(width >= 0 && height >= 0);
    gl.state.set(
        GL_VIEWPORT,
        clamp(x, Short.MIN_VALUE, Short.MAX_VALUE),
        clamp(y, Short.MIN_VALUE, Short.MAX_VALUE),
        Math.min(width, gl.state.getInt(GL_MAX_VIEWPORT_DIMS, 0)),
        Math.min(height, gl.state.getInt(GL_MAX_VIEWPORT_DIMS, 1)));
  }

  @Gl("glDepthRange{,f}")
  static void depthRange(GlContext gl, double near, double far) {
    gl.state.set(GL_DEPTH_RANGE, (float) clamp(near, 0, 1), (float) clamp(far, 0, 1));
  }

  @Gl
  static void glMatrixMode(GlContext gl, int mode) {
    gl.state.set(GL_MATRIX_MODE, oneOf(mode, GL_MODELVIEW, GL_PROJECTION, GL_TEXTURE));
  }

  private static MatrixStack stack(GlContext gl) {
    int mode = gl.state.getInt(GL_MATRIX_MODE);
    if (mode != GL_TEXTURE) {
      return mode == GL_MODELVIEW ? gl.modelview : gl.projection;
    }
    checkOperation(gl.state.activeTexture() < Attribute.TEX_COORD_COUNT);
    return gl.activeUnit().matrices;
  }

  @Gl
  static void glPushMatrix(GlContext gl) {
    stack(gl).push();
  }

  @Gl
  static void glPopMatrix(GlContext gl) {
    stack(gl).pop();
  }

  @Gl
  static void glLoadIdentity(GlContext gl) {
    stack(gl).load(Matrix.IDENTITY);
  }

  @Gl("glLoadMatrix{f,d}")
  static void loadMatrix(GlContext gl, Values columns) {
    stack(gl).load(ofRows(columns).transposed());
  }

  @Gl("glMultMatrix{f,d}")
  static void multMatrix(GlContext gl, Values columns) {
    stack(gl).multiply(ofRows(columns).transposed());
  }

  @Gl("glLoadTransposeMatrix{f,d}")
  static void loadTransposeMatrix(GlContext gl, Values rows) {
    stack(gl).load(ofRows(rows));
  }

  @Gl("glMultTransposeMatrix{f,d}")
  static void multTransposeMatrix(GlContext gl, Values rows) {
    stack(gl).multiply(ofRows(rows));
  }

  private static Matrix ofRows(Values values) {
    double[] elements = new double[16];
    for (int i = 0; i < elements.length; i++) {
      elements[i] = values.get(i);
    }
    return Matrix.ofRows(elements);
  }

  @Gl("glTranslate{f,d}")
  static void translate(GlContext gl, Values by) {
    stack(gl)
        .multiply(
            Matrix.ofRows(1, 0, 0, by.get(0), 0, 1, 0, by.get(1), 0, 0, 1, by.get(2), 0, 0, 0, 1));
  }

  @Gl("glScale{f,d}")
  static void scale(GlContext gl, Values by) {
    stack(gl)
        .multiply(
            Matrix.ofRows(by.get(0), 0, 0, 0, 0, by.get(1), 0, 0, 0, 0, by.get(2), 0, 0, 0, 0, 1));
  }

  /** A rotation about no axis is left out. */
  @Gl("glRotate{f,d}")
  static void rotate(GlContext gl, double degrees, Values axis) {
    double length =
        Math.sqrt(
            axis.get(0) * axis.get(0) + axis.get(1) * axis.get(1) + axis.get(2) * axis.get(2));
    if (length == 0) {
      return;
    }
    double x = axis.get(0) / length;
    double y = axis.get(1) / length;
    double z = axis.get(2) / length;
    double s = StrictMath.sin(Math.toRadians(degrees));
    double c = StrictMath.cos(Math.toRadians(degrees));
    double[] rows = new double[16];
    double[] u = {x, y, z};
    double[] cross = {0, -z, y, z, 0, -x, -y, x, 0};
    for (int i = 0; i < 9; i++) {
      rows[i + i / 3] = (1 - c) * u[i / 3] * u[i % 3] + (i % 4 == 0 ? c : s * cross[i]);
    }
    rows[15] = 1;
    stack(gl).multiply(Matrix.ofRows(rows));
  }

  @Gl
  static void glFrustum(GlContext gl, double l, double r, double b, double t, double n, double f) {
    checkValue(n > 0 && f > 0 && l != r && b != t && n != f);
    double[] rows = new double[16];
    rows[0] = 2 * n / (r - l);
    rows[2] = (r + l) / (r - l);
    rows[5] = 2 * n / (t - b);
    rows[6] = (t + b) / (t - b);
    rows[10] = -(f + n) / (f - n);
    rows[11] = -2 * f * n / (f - n);
    rows[14] = -1;
    stack(gl).multiply(Matrix.ofRows(rows));
  }

  @Gl
  static void glOrtho(GlContext gl, double l, double r, double b, double t, double n, double f) {
    checkValue(l != r && b != t && n != f);
    double[] rows = new double[16];
    rows[0] = 2 / (r - l);
    rows[3] = -(r + l) / (r - l);
    rows[5] = 2 / (t - b);
    rows[7] = -(t + b) / (t - b);
    rows[10] = -2 / (f - n);
    rows[11] = -(f + n) / (f - n);
    rows[15] = 1;
    stack(gl).multiply(Matrix.ofRows(rows));
  }

  @Gl
  static void glClipPlane(GlContext gl, int plane, Values equation) {
    gl.clipPlanes[indexFrom(plane, GL_CLIP_PLANE0, gl.clipPlanes.length)] =
        gl.modelview.top().transformPlane(point(equation));
  }

  @Gl
  static void glGetClipPlane(GlContext gl, int plane, Results equation) {
    for (float coefficient :
        gl.clipPlanes[indexFrom(plane, GL_CLIP_PLANE0, gl.clipPlanes.length)]) {
      equation.put(coefficient);
    }
  }

  @Gl("glRasterPos{2,3,4}{s,i,f,d}{,v}")
  static void rasterPos(GlContext gl, Values position) {
    RasterPosition.of(gl).transform(point(position));
  }

  @Gl("glWindowPos{2,3}{s,i,f,d}{,v}")
  static void windowPos(GlContext gl, Values position) {
    float[] point = point(position);
    RasterPosition.of(gl).place(point[0], point[1], point[2]);
  }

  private static float[] point(Values values) {
    float[] point = {0, 0, 0, 1};
    for (int i = 0; i < Math.min(4, values.count()); i++) {
      point[i] = values.getFloat(i);
    }
    return point;
  }
}
