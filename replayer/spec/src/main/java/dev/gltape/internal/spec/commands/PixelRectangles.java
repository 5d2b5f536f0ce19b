package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.spec.call.GlError.*;
import static dev.gltape.internal.spec.stage.Arithmetic.clamp;

import dev.gltape.internal.spec.call.Extent;
import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.commands.PixelTransfer.Content;
import dev.gltape.internal.spec.image.ClientImage;
import dev.gltape.internal.spec.image.ClientPixels;
import dev.gltape.internal.spec.image.PixelLayout;
import dev.gltape.internal.spec.image.Plane;
import dev.gltape.internal.spec.pipeline.Pipeline;
import dev.gltape.internal.spec.pipeline.RasterFragments;
import dev.gltape.internal.spec.raster.Box;
import dev.gltape.internal.spec.stage.Arithmetic;
import dev.gltape.internal.spec.state.Framebuffer;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.State;
import java.util.function.IntFunction;

/** Bitmaps, and drawing, reading and copying pixels. */
final class PixelRectangles {
  /** Keeps a position that float error has put just short of a pixel's edge in that pixel. */
  private static final double NUDGE = 1.0 / 1024;

  private static final double FAR = 1 << 20;

  private PixelRectangles() {}

  @Gl
  static void glBitmap(
      GlContext gl,
      Extent size,
      float originX,
      float originY,
      float moveX,
      float moveY,
      ClientPixels bitmap) {
    checkValue(!size.isNegative());
    ClientImage image = ClientImage.of(bitmap, new PixelLayout(GL_COLOR_INDEX, GL_BITMAP), size);
    float[] position = gl.state.getFloats(GL_CURRENT_RASTER_POSITION);
    int left = (int) Math.floor(clamp(position[0] - originX + NUDGE, -FAR, FAR));
    int bottom = (int) Math.floor(clamp(position[1] - originY + NUDGE, -FAR, FAR));
    RasterFragments fragments =
        Pipeline.of(gl).beginPixels(position[0] - originX - left, position[1] - originY - bottom);
    if (fragments != null && image != null) {
      for (int y = 0; y < size.height(); y++) {
        int start = 0;
        for (int x = 0; x <= size.width(); x++) {
          if (x == size.width() || !image.bit(x, y)) {
            if (start < x) {
              fragments.fill(left + start, bottom + y, left + x, bottom + y + 1);
            }
            start = x + 1;
          }
        }
      }
    }
    if (gl.state.isEnabled(GL_CURRENT_RASTER_POSITION_VALID)) {
      gl.state.set(GL_CURRENT_RASTER_POSITION, position[0] + moveX, position[1] + moveY);
    }
  }

  @Gl
  static void glDrawPixels(GlContext gl, Extent size, int format, int type, ClientPixels pixels) {
    checkValue(!size.isNegative());
    PixelLayout layout = new PixelLayout(format, type);
    checkOperation(!layout.isInteger());
    ClientImage image = ClientImage.of(pixels, layout, size);
    checkDestination(gl, layout.hasDepth(), layout.hasStencil());
    if (image != null) {
      double[] row = new double[4 * size.width()];
      IntFunction<double[]> rows =
          y -> {
            image.readRow(y, 0, row);
            return row;
          };
      draw(
          gl,
          size.width(),
          size.height(),
          rows,
          Content.of(layout),
          layout.hasDepth(),
          layout.hasStencil());
    }
  }

  @Gl
  static void glCopyPixels(GlContext gl, int x, int y, Extent size, int type) {
    checkValue(!size.isNegative());
    oneOf(type, GL_COLOR, GL_DEPTH, GL_STENCIL, GL_DEPTH_STENCIL);
    boolean depth = type == GL_DEPTH || type == GL_DEPTH_STENCIL;
    boolean stencil = type == GL_STENCIL || type == GL_DEPTH_STENCIL;
    FramebufferReader reader = new FramebufferReader(gl, depth, stencil);
    checkDestination(gl, depth, stencil);
    // The rectangles may overlap, so all is read first. Rows past the framebuffer are undefined.
    int width = (int) clamp(reader.bounds.right() - (double) x, 0, Math.min(size.width(), FAR));
    int height = (int) clamp(reader.bounds.top() - (double) y, 0, Math.min(size.height(), FAR));
    double[][] rows = new double[height][4 * width];
    for (int row = 0; row < height; row++) {
      reader.read(x, y + row, rows[row]);
    }
    Pipeline.of(gl).announceWrite();
    draw(gl, width, height, row -> rows[row], Content.of(reader.format()), depth, stencil);
  }

  private static void checkDestination(GlContext gl, boolean depth, boolean stencil) {
    Framebuffer framebuffer = gl.drawFramebuffer.complete();
    checkOperation(!depth || framebuffer.plane(Framebuffer.DEPTH) != null);
    checkOperation(!stencil || framebuffer.plane(Framebuffer.STENCIL) != null);
  }

  private static void draw(
      GlContext gl,
      int width,
      int height,
      IntFunction<double[]> rows,
      Content content,
      boolean depth,
      boolean stencil) {
    RasterFragments fragments =
        Pipeline.of(gl).beginPixels(offset(gl.state, 0), offset(gl.state, 1));
    if (fragments == null) {
      return;
    }
    if (stencil) {
      gl.finish();
      Pipeline.of(gl).announceWrite();
    }
    PixelTransfer transfer = new PixelTransfer(gl);
    boolean clamps = gl.clampsColors(GL_CLAMP_FRAGMENT_COLOR);
    Box clip = fragments.clip;
    Box columns = clip.intersect(zoomed(gl.state, 0, 0, width, height));
    int[] sources = sourceColumns(gl.state, width, columns);
    float[] colors = new float[4 * sources.length];
    for (int y = 0; y < height; y++) {
      Box band = clip.intersect(zoomed(gl.state, 0, y, width, 1));
      if (band.isEmpty()) {
        continue;
      }
      double[] row = rows.apply(y);
      transfer.apply(content, row);
      for (int x = 0; x < width && (stencil || depth); x++) {
        Box pixel = clip.intersect(zoomed(gl.state, x, y, 1, 1));
        if (stencil) {
          writeStencil(gl, pixel, row, 4 * x, depth);
        } else {
          fragments.setDepth(row[4 * x]);
          fragments.fill(pixel.left(), pixel.bottom(), pixel.right(), pixel.top());
        }
      }
      if (!stencil && !depth) {
        gather(row, sources, clamps, colors);
        fragments.fill(band, colors);
      }
    }
  }

  /** For each column of a box, the column of the image that covers it. */
  private static int[] sourceColumns(State state, int width, Box box) {
    int[] sources = new int[box.right() - box.left()];
    for (int x = 0; x < width; x++) {
      Box pixel = zoomed(state, x, 0, 1, 1);
      for (int column = Math.max(pixel.left(), box.left());
          column < Math.min(pixel.right(), box.right());
          column++) {
        sources[column - box.left()] = x;
      }
    }
    return sources;
  }

  private static void gather(double[] row, int[] sources, boolean clamps, float[] colors) {
    for (int i = 0; i < colors.length; i++) {
      float value = (float) row[4 * sources[i >> 2] + (i & 3)];
      colors[i] = clamps ? Arithmetic.saturate(value) : value;
    }
  }

  /** The pixels that a part of the image covers. */
  private static Box zoomed(State state, int x, int y, int width, int height) {
    int startX = edge(state, 0, x);
    int startY = edge(state, 1, y);
    int endX = edge(state, 0, x + width);
    int endY = edge(state, 1, y + height);
    return new Box(
        Math.min(startX, endX),
        Math.min(startY, endY),
        Math.max(startX, endX),
        Math.max(startY, endY));
  }

  /** The first pixel whose centre is at or past the start of the nth zoomed pixel on an axis. */
  private static int edge(State state, int axis, int n) {
    double start = state.get(GL_CURRENT_RASTER_POSITION, axis) + n * state.get(GL_ZOOM_X + axis, 0);
    return (int) Math.ceil(clamp(start - 0.5 - NUDGE, -FAR, FAR));
  }

  /** How far the raster position is past the least that gives the same first pixel. */
  private static double offset(State state, int axis) {
    return state.get(GL_CURRENT_RASTER_POSITION, axis) + 0.5 - edge(state, axis, 0);
  }

  /** Stencil indices, and depths that come with them, pass only the scissor test and the masks. */
  private static void writeStencil(GlContext gl, Box box, double[] row, int at, boolean withDepth) {
    Plane stencil = present(gl.drawFramebuffer.plane(Framebuffer.STENCIL), GL_INVALID_OPERATION);
    Plane depth =
        withDepth && gl.state.isEnabled(GL_DEPTH_WRITEMASK)
            ? gl.drawFramebuffer.plane(Framebuffer.DEPTH)
            : null;
    int mask = gl.state.getInt(GL_STENCIL_WRITEMASK);
    byte[] values = stencil.texels().stencil;
    for (int y = box.bottom(); y < box.top(); y++) {
      int first = stencil.index(box.left(), y);
      for (int i = 0; i < stencil.index(box.right(), y) - first; i++) {
        values[first + i] = (byte) (((int) row[at + 1] & mask) | (values[first + i] & ~mask));
        if (depth != null) {
          depth.texels().words[depth.index(box.left(), y) + i] =
              depth.texels().encodeDepth(clamp(row[at], 0, 1));
        }
      }
    }
  }

  @Gl
  static void glReadnPixels(
      GlContext gl,
      int x,
      int y,
      Extent size,
      int format,
      int type,
      int bufferSize,
      ClientPixels pixels) {
    glReadPixels(gl, x, y, size, format, type, pixels.limitedTo(bufferSize));
  }

  @Gl
  static void glReadPixels(
      GlContext gl, int x, int y, Extent size, int format, int type, ClientPixels pixels) {
    checkValue(!size.isNegative());
    PixelLayout layout = new PixelLayout(format, type);
    FramebufferReader reader = new FramebufferReader(gl, layout.hasDepth(), layout.hasStencil());
    checkOperation(Content.of(layout) == Content.of(reader.format()));
    ClientImage image = ClientImage.of(pixels, layout, size);
    Box inside = reader.bounds.intersect(Box.ofSize(x, y, size.width(), size.height()));
    if (image == null || inside.isEmpty()) {
      return;
    }
    PixelTransfer transfer = new PixelTransfer(gl);
    boolean asBytes = layout.isBytes() && reader.format().isRgba8() && transfer.leavesColors();
    boolean clamps = Content.of(layout) == Content.COLOR && gl.clampsColors(GL_CLAMP_READ_COLOR);
    double[] row = new double[asBytes ? 0 : 4 * (inside.right() - x)];
    for (int line = inside.bottom(); line < inside.top(); line++) {
      if (asBytes) {
        for (int column = inside.left(); column < inside.right(); column++) {
          image.writePacked(column - x, line - y, reader.plane.resolvePacked(column, line));
        }
        continue;
      }
      reader.read(x, line, row);
      transfer.apply(Content.of(layout), row);
      for (int i = 0; i < row.length; i++) {
        row[i] += layout.isLuminance() && i % 4 == 0 ? row[i + 1] + row[i + 2] : 0;
        row[i] = clamps ? clamp(row[i], 0, 1) : row[i];
      }
      image.writeRow(line - y, 0, row, inside.left() - x, inside.right() - x);
    }
  }
}
