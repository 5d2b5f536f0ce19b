package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.GL_INVALID_OPERATION;
import static dev.gltape.internal.spec.call.GlError.checkOperation;
import static dev.gltape.internal.spec.call.GlError.present;

import dev.gltape.internal.spec.image.Format;
import dev.gltape.internal.spec.image.Plane;
import dev.gltape.internal.spec.raster.Box;
import dev.gltape.internal.spec.state.Framebuffer;
import dev.gltape.internal.spec.state.GlContext;
import org.jspecify.annotations.Nullable;

/** Reads rows of the read framebuffer: its colour, or its depth and stencil. */
final class FramebufferReader {
  final Box bounds;

  /** The colour buffer, or the depth buffer, or else the stencil buffer. */
  final Plane plane;

  private final @Nullable Plane stencil;
  private final double[] texel = new double[4];

  /** Raises the errors of a framebuffer that cannot be read or lacks the buffers. */
  FramebufferReader(GlContext gl, boolean readsDepth, boolean readsStencil) {
    Framebuffer framebuffer = gl.readFramebuffer.complete();
    checkOperation(framebuffer.name == 0 || framebuffer.samples() == 1);
    bounds = framebuffer.bounds();
    stencil =
        readsStencil ? present(framebuffer.plane(Framebuffer.STENCIL), GL_INVALID_OPERATION) : null;
    plane =
        present(
            readsDepth
                ? framebuffer.plane(Framebuffer.DEPTH)
                : readsStencil ? stencil : framebuffer.readPlane(),
            GL_INVALID_OPERATION);
    gl.finish();
  }

  Format format() {
    return plane.format();
  }

  /** Fills a row from (x, y) on. Pixels outside the framebuffer are left as they are. */
  void read(int x, int y, double[] row) {
    Box inside = bounds.intersect(Box.ofSize(x, y, row.length / 4, 1));
    for (int column = inside.left(); column < inside.right(); column++) {
      plane.resolve(column, y, row, 4 * (column - x));
      format().asReadBack(row, 4 * (column - x));
      if (stencil != null) {
        stencil.resolve(column, y, texel, 0);
        row[4 * (column - x) + 1] = texel[1];
      }
    }
  }
}
