package dev.gltape.internal.spec.state;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.schema.Failure;
import dev.gltape.internal.schema.Surface;
import dev.gltape.internal.spec.image.Format;
import dev.gltape.internal.spec.image.Plane;
import dev.gltape.internal.spec.image.Texels;
import dev.gltape.internal.spec.raster.Box;
import dev.gltape.internal.spec.raster.SamplePattern;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The buffers of a window or pbuffer. A resize keeps what lies in the lower left corner. */
public final class Drawable {
  private static final int MAX_SIDE = 16384;

  public final Surface surface;

  /** The same as the front when there is only one. */
  public final Plane back;

  public final Plane front;
  public final @Nullable Plane depthStencil;
  private @Nullable Plane accumulation;

  public Drawable(Surface surface, @Nullable Drawable before) {
    if (Integer.compareUnsigned(surface.getWidth(), MAX_SIDE) > 0
        || Integer.compareUnsigned(surface.getHeight(), MAX_SIDE) > 0) {
      throw new TargetException(Failure.Kind.LIMIT, "a surface's side is at most " + MAX_SIDE);
    }
    this.surface = surface;
    int samples = SamplePattern.supportedCount(surface.getSamples() > 1 ? surface.getSamples() : 0);
    back = plane(colorFormat(surface), samples);
    front = surface.getSingleBuffered() ? back : plane(colorFormat(surface), samples);
    int depthFormat = depthStencilFormat(surface);
    depthStencil = depthFormat == GL_NONE ? null : plane(depthFormat, samples);
    if (depthStencil != null) {
      Arrays.fill(depthStencil.texels().words, depthStencil.texels().encodeDepth(1));
    }
    if (before != null) {
      if (before.depthStencil != null && depthStencil != null) {
        keep(before.depthStencil, depthStencil);
      }
      keep(before.back, back);
      keep(before.front, front);
    }
  }

  public int width() {
    return surface.getWidth();
  }

  public int height() {
    return surface.getHeight();
  }

  /** Made when first used. */
  public Plane accumulation() {
    if (accumulation == null) {
      accumulation = plane(GL_RGBA16_SNORM, 1);
    }
    return accumulation;
  }

  /** The back buffer keeps its contents, which the specification leaves undefined. */
  public void swap(Box part) {
    Texels from = back.texels();
    int length = (part.right() - part.left()) * from.samples * from.wordsPerSample;
    for (int y = part.bottom(); y < part.top() && !surface.getSingleBuffered(); y++) {
      int start = back.index(part.left(), y) * from.wordsPerSample;
      System.arraycopy(from.words, start, front.texels().words, start, length);
    }
  }

  private Plane plane(int format, int samples) {
    return new Plane(new Texels(Format.of(format), width(), height(), 1, samples), 0);
  }

  private static void keep(Plane old, Plane resized) {
    Texels from = old.texels();
    Texels to = resized.texels();
    if (from.format != to.format || from.samples != to.samples) {
      return;
    }
    int length = Math.min(from.width, to.width) * to.samples;
    int each = to.wordsPerSample;
    for (int y = 0; y < Math.min(from.height, to.height); y++) {
      System.arraycopy(
          from.words, each * old.index(0, y), to.words, each * resized.index(0, y), each * length);
      if (to.format.stencilBits > 0) {
        System.arraycopy(from.stencil, old.index(0, y), to.stencil, resized.index(0, y), length);
      }
    }
  }

  private static int colorFormat(Surface surface) {
    boolean alpha = surface.getAlphaBits() > 0;
    if (surface.getSrgb()) {
      return alpha ? GL_SRGB8_ALPHA8 : GL_SRGB8;
    }
    return switch (surface.getRedBits()) {
      case 4 -> GL_RGBA4;
      case 5 -> alpha ? GL_RGB5_A1 : GL_RGB565;
      case 10 -> alpha ? GL_RGB10_A2 : GL_RGB10;
      case 16 -> alpha ? GL_RGBA16F : GL_RGB16F;
      default -> alpha ? GL_RGBA8 : GL_RGB8;
    };
  }

  private static int depthStencilFormat(Surface surface) {
    if (surface.getStencilBits() > 0) {
      return surface.getDepthBits() > 0 ? GL_DEPTH24_STENCIL8 : GL_STENCIL_INDEX8;
    }
    if (surface.getDepthBits() == 0) {
      return GL_NONE;
    }
    return surface.getDepthBits() <= 16 ? GL_DEPTH_COMPONENT16 : GL_DEPTH_COMPONENT24;
  }
}
