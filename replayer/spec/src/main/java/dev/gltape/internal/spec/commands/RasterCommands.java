package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.spec.call.GlError.*;

import dev.gltape.internal.spec.call.Extent;
import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.Results;
import dev.gltape.internal.spec.call.Values;
import dev.gltape.internal.spec.image.ClientImage;
import dev.gltape.internal.spec.image.ClientPixels;
import dev.gltape.internal.spec.image.PixelLayout;
import dev.gltape.internal.spec.raster.Grid;
import dev.gltape.internal.spec.raster.SamplePattern;
import dev.gltape.internal.spec.stage.Arithmetic;
import dev.gltape.internal.spec.state.GlContext;
import java.util.Arrays;

/** The state of points, line segments and polygons. */
final class RasterCommands {
  private static final int STIPPLE_SIDE = 32;
  private static final Extent STIPPLE_SIZE = new Extent(STIPPLE_SIDE, STIPPLE_SIDE, 1, 2);

  private RasterCommands() {}

  @Gl
  static void glPointSize(GlContext gl, float size) {
    checkValue(!(size <= 0));
    gl.state.set(GL_POINT_SIZE, size);
  }

  @Gl("glPointParameter{i,f}{,v}")
  static void pointParameter(GlContext gl, int pname, Values values) {
    checkEnum(
        gl.isCompat()
            || pname == GL_POINT_FADE_THRESHOLD_SIZE
            || pname == GL_POINT_SPRITE_COORD_ORIGIN);
    switch (pname) {
      case GL_POINT_SIZE_MIN, GL_POINT_SIZE_MAX, GL_POINT_FADE_THRESHOLD_SIZE -> {
        checkValue(!(values.get(0) < 0));
        gl.state.set(pname, values.getFloat(0));
      }
      case GL_POINT_DISTANCE_ATTENUATION -> {
        checkEnum(values.isVector());
        gl.state.set(pname, values.getFloat(0), values.getFloat(1), values.getFloat(2));
      }
      case GL_POINT_SPRITE_COORD_ORIGIN ->
          gl.state.set(pname, oneOf(values.getInt(0), GL_LOWER_LEFT, GL_UPPER_LEFT));
      default -> throw invalidEnum();
    }
  }

  /** The width is kept as given; the device's limits apply when a line is drawn. */
  @Gl
  static void glLineWidth(GlContext gl, float width) {
    checkValue(!(width <= 0) && !(width > 1 && gl.request.getForwardCompatible() && !gl.isEs()));
    gl.state.set(GL_LINE_WIDTH, width);
  }

  @Gl
  static void glLineStipple(GlContext gl, int factor, int pattern) {
    gl.state.set(GL_LINE_STIPPLE_REPEAT, Arithmetic.clamp(factor, 1, 256));
    gl.state.set(GL_LINE_STIPPLE_PATTERN, pattern);
  }

  @Gl
  static void glCullFace(GlContext gl, int face) {
    gl.state.set(GL_CULL_FACE_MODE, LightingCommands.checkFace(face));
  }

  @Gl
  static void glFrontFace(GlContext gl, int direction) {
    gl.state.set(GL_FRONT_FACE, oneOf(direction, GL_CW, GL_CCW));
  }

  @Gl
  static void glPolygonMode(GlContext gl, int face, int mode) {
    LightingCommands.checkFace(face);
    checkEnum(gl.isCompat() || face == GL_FRONT_AND_BACK);
    oneOf(mode, GL_POINT, GL_LINE, GL_FILL);
    gl.state.set(
        GL_POLYGON_MODE,
        face == GL_BACK ? gl.state.getInt(GL_POLYGON_MODE, GlContext.FRONT) : mode,
        face == GL_FRONT ? gl.state.getInt(GL_POLYGON_MODE, GlContext.BACK) : mode);
  }

  @Gl
  static void glPolygonOffset(GlContext gl, float factor, float units) {
    gl.state.set(GL_POLYGON_OFFSET_FACTOR, factor);
    gl.state.set(GL_POLYGON_OFFSET_UNITS, units);
  }

  @Gl
  static void glPolygonStipple(GlContext gl, ClientPixels pattern) {
    ClientImage image =
        ClientImage.of(pattern, new PixelLayout(GL_COLOR_INDEX, GL_BITMAP), STIPPLE_SIZE);
    if (image != null) {
      Arrays.fill(gl.polygonStipple, 0);
      for (int y = 0; y < STIPPLE_SIDE; y++) {
        for (int x = 0; x < STIPPLE_SIDE; x++) {
          gl.polygonStipple[y] |= image.bit(x, y) ? 1 << x : 0;
        }
      }
      gl.invalidateDrawState();
    }
  }

  @Gl
  static void glGetPolygonStipple(GlContext gl, ClientPixels pattern) {
    ClientImage image =
        ClientImage.of(pattern, new PixelLayout(GL_COLOR_INDEX, GL_BITMAP), STIPPLE_SIZE);
    for (int y = 0; image != null && y < STIPPLE_SIDE; y++) {
      for (int x = 0; x < STIPPLE_SIDE; x++) {
        image.setBit(x, y, ((gl.polygonStipple[y] >>> x) & 1) != 0);
      }
    }
  }

  @Gl
  static void glGetMultisamplefv(GlContext gl, int pname, int index, Results position) {
    oneOf(pname, GL_SAMPLE_POSITION);
    SamplePattern pattern = SamplePattern.of(gl.drawFramebuffer.samples());
    checkIndex(index, pattern.count > 1 ? pattern.count : 0);
    position.put(Grid.toPixels(pattern.x(index)));
    position.put(Grid.toPixels(pattern.y(index)));
  }
}
