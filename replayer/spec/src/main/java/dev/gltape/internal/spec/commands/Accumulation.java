package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.spec.call.GlError.checkOperation;
import static dev.gltape.internal.spec.call.GlError.oneOf;
import static dev.gltape.internal.spec.call.GlError.present;

import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.fragment.ColorWriter;
import dev.gltape.internal.spec.image.Plane;
import dev.gltape.internal.spec.pipeline.Pipeline;
import dev.gltape.internal.spec.raster.Box;
import dev.gltape.internal.spec.state.Drawable;
import dev.gltape.internal.spec.state.GlContext;
import java.util.Arrays;

/** The operations of the accumulation buffer. */
final class Accumulation {
  private Accumulation() {}

  @Gl
  static void glAccum(GlContext gl, int operation, float value) {
    oneOf(operation, GL_ACCUM, GL_LOAD, GL_RETURN, GL_MULT, GL_ADD);
    Drawable drawable = present(gl.drawFramebuffer.drawable, GL_INVALID_OPERATION);
    checkOperation(drawable.surface.getAccumBits() > 0 && gl.readFramebuffer.drawable == drawable);
    Box box = gl.discardsDrawing() ? Box.EMPTY : gl.scissored(gl.drawFramebuffer.bounds());
    gl.finish();
    Pipeline.of(gl).announceWrite();
    if (operation == GL_RETURN) {
      giveBack(gl, drawable.accumulation(), box, value);
    } else {
      Plane source = present(gl.readFramebuffer.readPlane(), GL_INVALID_OPERATION);
      accumulate(source, drawable.accumulation(), box, operation, value);
    }
  }

  private static void accumulate(Plane source, Plane sums, Box box, int operation, float value) {
    double[] color = new double[4];
    double[] sum = new double[4];
    box.forEach(
        (x, y) -> {
          source.resolve(x, y, color, 0);
          sums.resolve(x, y, sum, 0);
          for (int c = 0; c < 4; c++) {
            sum[c] =
                switch (operation) {
                  case GL_ACCUM -> sum[c] + value * color[c];
                  case GL_LOAD -> value * color[c];
                  case GL_MULT -> sum[c] * value;
                  default -> sum[c] + value;
                };
          }
          sums.texels().set(sums.index(x, y), sum, 0);
        });
  }

  private static void giveBack(GlContext gl, Plane sums, Box box, float value) {
    double[] color = new double[4];
    double[] texel = new double[4];
    for (Plane plane : gl.drawFramebuffer.colorPlanes(gl.drawFramebuffer.drawBuffers[0])) {
      int mask = ColorWriter.writeMask(gl.state, 0, plane.format());
      box.forEach(
          (x, y) -> {
            sums.resolve(x, y, color, 0);
            Arrays.setAll(color, c -> color[c] * value);
            plane.setChannels(x, y, color, mask, texel);
          });
    }
  }
}
