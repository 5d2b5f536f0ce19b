package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.GL_COLOR_BUFFER_BIT;
import static dev.gltape.internal.gl.GL.GL_DEPTH_BUFFER_BIT;
import static dev.gltape.internal.gl.GL.GL_LINEAR;
import static dev.gltape.internal.gl.GL.GL_NEAREST;
import static dev.gltape.internal.gl.GL.GL_STENCIL_BUFFER_BIT;
import static dev.gltape.internal.spec.call.GlError.checkOperation;
import static dev.gltape.internal.spec.call.GlError.checkValue;

import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.GlError;
import dev.gltape.internal.spec.call.NotCompiled;
import dev.gltape.internal.spec.image.Format;
import dev.gltape.internal.spec.image.Plane;
import dev.gltape.internal.spec.image.Srgb;
import dev.gltape.internal.spec.image.Texels;
import dev.gltape.internal.spec.pipeline.Pipeline;
import dev.gltape.internal.spec.raster.Box;
import dev.gltape.internal.spec.stage.Arithmetic;
import dev.gltape.internal.spec.state.Framebuffer;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.trace.Call;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Copies between framebuffers. */
final class Blits {
  private static final int BUFFERS =
      GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT;

  /** How one axis of the destination rectangle maps to the source. Either may run backwards. */
  private record Span(int source0, int source1, int target0, int target1) {
    /** Where a destination pixel's centre lies in the source. */
    double source(int pixel) {
      double length = (double) source1 - source0;
      return source0 + (pixel + 0.5 - target0) * length / ((double) target1 - target0);
    }

    boolean scales() {
      return Math.abs((long) source1 - source0) != Math.abs((long) target1 - target0);
    }
  }

  /** Copies to one destination pixel, from the source pixel in which its centre lies. */
  private interface PixelCopy {
    void copy(int sourceX, int sourceY, int x, int y);
  }

  private final GlContext gl;
  private final Framebuffer read;
  private final Framebuffer draw;
  private final Span across;
  private final Span up;
  private final boolean bySample;
  private final double[] texels = new double[8];

  private Blits(GlContext gl, Framebuffer read, Framebuffer draw, Call call, int firstSlot) {
    this.gl = gl;
    this.read = read.complete();
    this.draw = draw.complete();
    across = span(call, firstSlot);
    up = span(call, firstSlot + 1);
    bySample = read.samples() == draw.samples();
  }

  @Gl
  static void glBlitFramebuffer(GlContext gl, Call call) {
    new Blits(gl, gl.readFramebuffer, gl.drawFramebuffer, call, 0)
        .blit(call.intValue(8), call.intValue(9));
  }

  @Gl
  @NotCompiled
  static void glBlitNamedFramebuffer(GlContext gl, Call call, int read, int draw) {
    Framebuffer source = read == 0 ? gl.readSurface : gl.framebuffers.require(read);
    Framebuffer target = draw == 0 ? gl.drawSurface : gl.framebuffers.require(draw);
    new Blits(gl, source, target, call, 2).blit(call.intValue(10), call.intValue(11));
  }

  private static Span span(Call call, int slot) {
    return new Span(
        call.intValue(slot),
        call.intValue(slot + 2),
        call.intValue(slot + 4),
        call.intValue(slot + 6));
  }

  private void blit(int mask, int filter) {
    boolean linear = GlError.oneOf(filter, GL_NEAREST, GL_LINEAR) == GL_LINEAR;
    checkValue((mask & ~BUFFERS) == 0);
    checkOperation(!linear || (mask & ~GL_COLOR_BUFFER_BIT) == 0);
    boolean scales = across.scales() || up.scales();
    if (read.samples() > 1 || draw.samples() > 1) {
      checkOperation(!scales && (bySample || read.samples() == 1 || draw.samples() == 1));
      checkOperation(!gl.isEs() || draw.samples() == 1);
    }
    List<Runnable> copies = new ArrayList<>();
    Plane colors = (mask & GL_COLOR_BUFFER_BIT) == 0 ? null : read.readPlane();
    for (int i = 0; colors != null && i < draw.drawBuffers.length; i++) {
      for (Plane target : draw.colorPlanes(draw.drawBuffers[i])) {
        Format format = colors.format();
        checkOperation(
            format.isInteger()
                ? !linear && format.kind == target.format().kind
                : !target.format().isInteger());
        copies.add(() -> eachPixel(colors, colorCopy(colors, target, linear && scales)));
      }
    }
    if ((mask & GL_DEPTH_BUFFER_BIT) != 0) {
      addDepthOrStencil(Framebuffer.DEPTH, copies);
    }
    if ((mask & GL_STENCIL_BUFFER_BIT) != 0) {
      addDepthOrStencil(Framebuffer.STENCIL, copies);
    }
    if (!Objects.equals(gl.conditionFailed, true)) {
      gl.finish();
      if (draw == gl.drawFramebuffer) {
        Pipeline.of(gl).announceWrite();
      }
      copies.forEach(Runnable::run);
    }
  }

  private void addDepthOrStencil(int point, List<Runnable> copies) {
    Plane source = read.plane(point);
    Plane target = draw.plane(point);
    if (source == null || target == null) {
      return;
    }
    boolean depth = point == Framebuffer.DEPTH;
    checkOperation(
        !depth
            || (source.format().depthBits == target.format().depthBits
                && source.format().kind == target.format().kind));
    Texels from = source.texels();
    Texels to = target.texels();
    PixelCopy copy =
        (sourceX, sourceY, x, y) -> {
          for (int sample = 0; sample < to.samples; sample++) {
            int origin = source.index(sourceX, sourceY) + sample % from.samples;
            if (depth) {
              to.words[target.index(x, y) + sample] = from.words[origin];
            } else {
              to.stencil[target.index(x, y) + sample] = from.stencil[origin];
            }
          }
        };
    copies.add(() -> eachPixel(source, copy));
  }

  /** Pixels whose source is outside the read buffer, which are undefined, stay as they are. */
  private void eachPixel(Plane source, PixelCopy copy) {
    if (across.source0 == across.source1 || up.source0 == up.source1) {
      return;
    }
    Box rectangle =
        new Box(
            Math.min(across.target0, across.target1),
            Math.min(up.target0, up.target1),
            Math.max(across.target0, across.target1),
            Math.max(up.target0, up.target1));
    Box box = gl.scissored(rectangle.intersect(draw.bounds()));
    if (box.isEmpty()) {
      return;
    }
    int[] columns =
        IntStream.range(box.left(), box.right())
            .map(x -> (int) Math.floor(across.source(x)))
            .toArray();
    Box readable = new Box(0, 0, source.texels().width, source.texels().height);
    for (int y = box.bottom(); y < box.top(); y++) {
      int row = (int) Math.floor(up.source(y));
      for (int i = 0; i < columns.length; i++) {
        if (readable.contains(columns[i], row)) {
          copy.copy(columns[i], row, box.left() + i, y);
        }
      }
    }
  }

  private PixelCopy colorCopy(Plane source, Plane target, boolean linear) {
    Texels to = target.texels();
    boolean decodes = gl.convertsSrgb(source.format());
    boolean encodes = gl.convertsSrgb(target.format());
    if (!linear
        && !decodes
        && !encodes
        && to.samples == 1
        && source.format().isRgba8()
        && to.format.isRgba8()) {
      int opaque = to.format.bits(3) == 0 ? 0xFF00_0000 : 0;
      return (sourceX, sourceY, x, y) ->
          to.words[target.index(x, y)] = source.resolvePacked(sourceX, sourceY) | opaque;
    }
    return (sourceX, sourceY, x, y) -> {
      for (int sample = 0; sample < to.samples; sample++) {
        if (linear) {
          interpolate(source, across.source(x) - 0.5, up.source(y) - 0.5, decodes);
        } else {
          fetch(source, sourceX, sourceY, sample, decodes, 0);
        }
        if (encodes) {
          Srgb.encode(texels, 0);
        }
        to.set(target.index(x, y) + sample, texels, 0);
      }
    };
  }

  private void interpolate(Plane source, double u, double v, boolean decodes) {
    Arrays.fill(texels, 0);
    for (int corner = 0; corner < 4; corner++) {
      int x = (int) Math.floor(u) + corner % 2;
      int y = (int) Math.floor(v) + corner / 2;
      double weight = (1 - Math.abs(u - x)) * (1 - Math.abs(v - y));
      int column = Arithmetic.clamp(x, 0, source.texels().width - 1);
      fetch(source, column, Arithmetic.clamp(y, 0, source.texels().height - 1), 0, decodes, 4);
      for (int c = 0; c < 4; c++) {
        texels[c] += weight * texels[4 + c];
      }
    }
  }

  /** One sample where both buffers are multisampled, and otherwise the whole pixel. */
  private void fetch(Plane source, int x, int y, int sample, boolean decodes, int at) {
    if (bySample) {
      source.texels().get(source.index(x, y) + sample, texels, at);
    } else {
      source.resolve(x, y, texels, at);
    }
    if (decodes) {
      Srgb.decode(texels, at);
    }
  }
}
