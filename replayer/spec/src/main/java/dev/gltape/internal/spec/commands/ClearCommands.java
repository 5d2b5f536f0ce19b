package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.spec.call.GlError.*;
import static dev.gltape.internal.spec.stage.Arithmetic.clamp;

import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.Values;
import dev.gltape.internal.spec.fragment.ColorWriter;
import dev.gltape.internal.spec.image.Plane;
import dev.gltape.internal.spec.image.Srgb;
import dev.gltape.internal.spec.image.Texels;
import dev.gltape.internal.spec.pipeline.Pipeline;
import dev.gltape.internal.spec.raster.Box;
import dev.gltape.internal.spec.state.Drawable;
import dev.gltape.internal.spec.state.Framebuffer;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.table.ValueType;
import java.util.Arrays;

/** Operations on whole buffers: clearing, and the accumulation buffer. */
final class ClearCommands {
  private final GlContext gl;
  private final Framebuffer framebuffer;
  private final Box box;
  private final double[] texel = new double[4];

  private ClearCommands(GlContext gl, Framebuffer framebuffer) {
    this.gl = gl;
    this.framebuffer = framebuffer.complete();
    box = gl.discardsDrawing() ? Box.EMPTY : gl.scissored(framebuffer.bounds());
    gl.finish();
  }

  @Gl
  static void glClearColor(GlContext gl, float red, float green, float blue, float alpha) {
    gl.state.set(GL_COLOR_CLEAR_VALUE, red, green, blue, alpha);
  }

  @Gl
  static void glClearIndex(GlContext gl, float index) {
    gl.state.set(GL_INDEX_CLEAR_VALUE, index);
  }

  @Gl("glClearDepth{,f}")
  static void clearDepth(GlContext gl, double depth) {
    gl.state.set(GL_DEPTH_CLEAR_VALUE, clamp(depth, 0, 1));
  }

  @Gl
  static void glClearStencil(GlContext gl, int value) {
    gl.state.set(GL_STENCIL_CLEAR_VALUE, value);
  }

  @Gl
  static void glClearAccum(GlContext gl, float red, float green, float blue, float alpha) {
    gl.state.set(
        GL_ACCUM_CLEAR_VALUE,
        clamp(red, -1, 1),
        clamp(green, -1, 1),
        clamp(blue, -1, 1),
        clamp(alpha, -1, 1));
  }

  @Gl
  static void glClear(GlContext gl, int mask) {
    int known =
        GL_COLOR_BUFFER_BIT
            | GL_DEPTH_BUFFER_BIT
            | GL_STENCIL_BUFFER_BIT
            | (gl.isCompat() ? GL_ACCUM_BUFFER_BIT : 0);
    checkValue((mask & ~known) == 0);
    ClearCommands clear = new ClearCommands(gl, gl.drawFramebuffer);
    if (!gl.discardsDrawing()) {
      Pipeline.of(gl).announceClear(mask);
    }
    for (int buffer = 0;
        (mask & GL_COLOR_BUFFER_BIT) != 0 && buffer < Framebuffer.COLOR_POINTS;
        buffer++) {
      clear.color(buffer, color(gl, GL_COLOR_CLEAR_VALUE));
    }
    if ((mask & GL_DEPTH_BUFFER_BIT) != 0) {
      clear.depth(gl.state.get(GL_DEPTH_CLEAR_VALUE, 0));
    }
    if ((mask & GL_STENCIL_BUFFER_BIT) != 0) {
      clear.stencil(gl.state.getInt(GL_STENCIL_CLEAR_VALUE));
    }
    Drawable drawable = gl.drawFramebuffer.drawable;
    if ((mask & GL_ACCUM_BUFFER_BIT) != 0
        && drawable != null
        && drawable.surface.getAccumBits() > 0) {
      clear.fill(drawable.accumulation(), color(gl, GL_ACCUM_CLEAR_VALUE));
    }
  }

  private static double[] color(GlContext gl, int pname) {
    return new double[] {
      gl.state.get(pname, 0), gl.state.get(pname, 1), gl.state.get(pname, 2), gl.state.get(pname, 3)
    };
  }

  @Gl("glClearBuffer{i,ui,f}v")
  static void clearBuffer(GlContext gl, int buffer, int drawBuffer, Values value) {
    clearBuffer(gl, gl.drawFramebuffer, buffer, drawBuffer, value);
  }

  @Gl("glClearNamedFramebuffer{i,ui,f}v")
  static void clearNamedBuffer(GlContext gl, int name, int buffer, int drawBuffer, Values value) {
    clearBuffer(gl, FramebufferCommands.named(gl, name, gl.drawSurface), buffer, drawBuffer, value);
  }

  private static void clearBuffer(
      GlContext gl, Framebuffer framebuffer, int buffer, int drawBuffer, Values value) {
    oneOf(
        buffer,
        GL_COLOR,
        value.type() == ValueType.FLOAT
            ? GL_DEPTH
            : value.type() == ValueType.INT ? GL_STENCIL : GL_COLOR);
    checkIndex(drawBuffer, buffer == GL_COLOR ? Framebuffer.COLOR_POINTS : 1);
    ClearCommands clear = announced(gl, framebuffer);
    switch (buffer) {
      case GL_COLOR ->
          clear.color(
              drawBuffer, new double[] {value.get(0), value.get(1), value.get(2), value.get(3)});
      case GL_DEPTH -> clear.depth(value.get(0));
      default -> clear.stencil(value.getInt(0));
    }
  }

  @Gl
  static void glClearBufferfi(GlContext gl, int buffer, int drawBuffer, float depth, int stencil) {
    glClearNamedFramebufferfi(gl, gl.drawFramebuffer.name, buffer, drawBuffer, depth, stencil);
  }

  @Gl
  static void glClearNamedFramebufferfi(
      GlContext gl, int name, int buffer, int drawBuffer, float depth, int stencil) {
    oneOf(buffer, GL_DEPTH_STENCIL);
    checkIndex(drawBuffer, 1);
    ClearCommands clear = announced(gl, FramebufferCommands.named(gl, name, gl.drawSurface));
    clear.depth(depth);
    clear.stencil(stencil);
  }

  private static ClearCommands announced(GlContext gl, Framebuffer framebuffer) {
    ClearCommands clear = new ClearCommands(gl, framebuffer);
    Pipeline.of(gl).announceWrite();
    return clear;
  }

  private void color(int drawBuffer, double[] rgba) {
    for (Plane plane : framebuffer.colorPlanes(framebuffer.drawBuffers[drawBuffer])) {
      double[] value = rgba.clone();
      if (gl.convertsSrgb(plane.format())) {
        Srgb.encode(value, 0);
      }
      int mask = ColorWriter.writeMask(gl.state, drawBuffer, plane.format());
      boolean whole = true;
      for (int c = 0; c < 4; c++) {
        whole &= plane.format().bits(c) == 0 || ((mask >> (8 * c)) & 1) != 0;
      }
      if (whole) {
        fill(plane, value);
      } else if (mask != 0) {
        forEachPixel((x, y) -> write(plane, x, y, value, mask));
      }
    }
  }

  private void fill(Plane plane, double[] value) {
    if (box.isEmpty()) {
      return;
    }
    int first = plane.index(box.left(), box.bottom());
    plane.texels().set(first, value, 0);
    for (int y = box.bottom(); y < box.top(); y++) {
      plane.texels().repeat(first, plane.index(box.left(), y), plane.index(box.right(), y));
    }
  }

  /** Writes a colour to each sample of a pixel, through a mask with a byte for each channel. */
  private void write(Plane plane, int x, int y, double[] value, int mask) {
    for (int index = plane.index(x, y); index < plane.index(x + 1, y); index++) {
      plane.texels().get(index, texel, 0);
      for (int c = 0; c < 4; c++) {
        texel[c] = ((mask >> (8 * c)) & 1) != 0 ? value[c] : texel[c];
      }
      plane.texels().set(index, texel, 0);
    }
  }

  private void depth(double value) {
    Plane plane =
        gl.state.isEnabled(GL_DEPTH_WRITEMASK) ? framebuffer.plane(Framebuffer.DEPTH) : null;
    for (int y = box.bottom(); plane != null && y < box.top(); y++) {
      Texels texels = plane.texels();
      Arrays.fill(
          texels.words,
          plane.index(box.left(), y),
          plane.index(box.right(), y),
          texels.encodeDepth(clamp(value, 0, 1)));
    }
  }

  private void stencil(int value) {
    Plane plane = framebuffer.plane(Framebuffer.STENCIL);
    int mask = gl.state.getInt(GL_STENCIL_WRITEMASK);
    for (int y = box.bottom(); plane != null && y < box.top(); y++) {
      byte[] values = plane.texels().stencil;
      int start = plane.index(box.left(), y);
      int end = plane.index(box.right(), y);
      if ((mask & 0xFF) == 0xFF) {
        Arrays.fill(values, start, end, (byte) value);
        continue;
      }
      for (int index = start; index < end; index++) {
        values[index] = (byte) ((value & mask) | (values[index] & ~mask));
      }
    }
  }

  @Gl
  static void glAccum(GlContext gl, int operation, float value) {
    oneOf(operation, GL_ACCUM, GL_LOAD, GL_RETURN, GL_MULT, GL_ADD);
    Drawable drawable = present(gl.drawFramebuffer.drawable, GL_INVALID_OPERATION);
    checkOperation(drawable.surface.getAccumBits() > 0 && gl.readFramebuffer.drawable == drawable);
    ClearCommands pixels = announced(gl, gl.drawFramebuffer);
    if (operation == GL_RETURN) {
      pixels.returnAccumulated(drawable.accumulation(), value);
    } else {
      pixels.accumulate(drawable.accumulation(), operation, value);
    }
  }

  private void accumulate(Plane sums, int operation, float value) {
    Plane source = present(gl.readFramebuffer.readPlane(), GL_INVALID_OPERATION);
    double[] color = new double[4];
    forEachPixel(
        (x, y) -> {
          source.resolve(x, y, color, 0);
          sums.resolve(x, y, texel, 0);
          for (int c = 0; c < 4; c++) {
            texel[c] =
                switch (operation) {
                  case GL_ACCUM -> texel[c] + value * color[c];
                  case GL_LOAD -> value * color[c];
                  case GL_MULT -> texel[c] * value;
                  default -> texel[c] + value;
                };
          }
          sums.texels().set(sums.index(x, y), texel, 0);
        });
  }

  private void returnAccumulated(Plane sums, float value) {
    double[] color = new double[4];
    for (Plane plane : framebuffer.colorPlanes(framebuffer.drawBuffers[0])) {
      int mask = ColorWriter.writeMask(gl.state, 0, plane.format());
      forEachPixel(
          (x, y) -> {
            sums.resolve(x, y, color, 0);
            Arrays.setAll(color, c -> color[c] * value);
            write(plane, x, y, color, mask);
          });
    }
  }

  private interface PixelAction {
    void run(int x, int y);
  }

  private void forEachPixel(PixelAction action) {
    for (int y = box.bottom(); y < box.top(); y++) {
      for (int x = box.left(); x < box.right(); x++) {
        action.run(x, y);
      }
    }
  }
}
