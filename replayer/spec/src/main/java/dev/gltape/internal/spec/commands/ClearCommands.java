package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.spec.call.GlError.*;
import static dev.gltape.internal.spec.stage.Arithmetic.clamp;

import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.Values;
import dev.gltape.internal.spec.fragment.ColorWriter;
import dev.gltape.internal.spec.image.Plane;
import dev.gltape.internal.spec.image.Srgb;
import dev.gltape.internal.spec.pipeline.Pipeline;
import dev.gltape.internal.spec.raster.Box;
import dev.gltape.internal.spec.render.TileTask;
import dev.gltape.internal.spec.state.Drawable;
import dev.gltape.internal.spec.state.Framebuffer;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.table.ValueType;
import java.util.Arrays;

/** Clearing buffers. */
final class ClearCommands {
  private final GlContext gl;
  private final Framebuffer framebuffer;
  private final Box box;

  private ClearCommands(GlContext gl, Framebuffer framebuffer) {
    this.gl = gl;
    this.framebuffer = framebuffer.complete();
    box = gl.discardsDrawing() ? Box.EMPTY : gl.scissored(framebuffer.bounds());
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
      Plane sums = drawable.accumulation();
      double[] value = color(gl, GL_ACCUM_CLEAR_VALUE);
      clear.enqueue(part -> fill(sums, part, value));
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
      if (mask == ColorWriter.channelMask(plane.format())) {
        enqueue(part -> fill(plane, part, value));
      } else if (mask != 0) {
        enqueue(part -> fillChannels(plane, part, value, mask));
      }
    }
  }

  private void depth(double value) {
    Plane plane = framebuffer.plane(Framebuffer.DEPTH);
    if (plane != null && gl.state.isEnabled(GL_DEPTH_WRITEMASK)) {
      int word = plane.texels().encodeDepth(clamp(value, 0, 1));
      enqueue(part -> fillDepth(plane, part, word));
    }
  }

  private void stencil(int value) {
    Plane plane = framebuffer.plane(Framebuffer.STENCIL);
    int mask = gl.state.getInt(GL_STENCIL_WRITEMASK);
    if (plane != null) {
      enqueue(part -> fillStencil(plane, part, value, mask));
    }
  }

  private void enqueue(TileTask task) {
    Pipeline.of(gl).enqueue(framebuffer, box, task);
  }

  private static void fill(Plane plane, Box part, double[] value) {
    int first = plane.index(part.left(), part.bottom());
    plane.texels().set(first, value, 0);
    for (int y = part.bottom(); y < part.top(); y++) {
      plane.texels().repeat(first, plane.index(part.left(), y), plane.index(part.right(), y));
    }
  }

  private static void fillChannels(Plane plane, Box part, double[] value, int mask) {
    double[] texel = new double[4];
    part.forEach((x, y) -> plane.setChannels(x, y, value, mask, texel));
  }

  private static void fillDepth(Plane plane, Box part, int word) {
    for (int y = part.bottom(); y < part.top(); y++) {
      Arrays.fill(
          plane.texels().words, plane.index(part.left(), y), plane.index(part.right(), y), word);
    }
  }

  private static void fillStencil(Plane plane, Box part, int value, int mask) {
    byte[] values = plane.texels().stencil;
    for (int y = part.bottom(); y < part.top(); y++) {
      int start = plane.index(part.left(), y);
      int end = plane.index(part.right(), y);
      if ((mask & 0xFF) == 0xFF) {
        Arrays.fill(values, start, end, (byte) value);
        continue;
      }
      for (int index = start; index < end; index++) {
        values[index] = (byte) ((value & mask) | (values[index] & ~mask));
      }
    }
  }
}
