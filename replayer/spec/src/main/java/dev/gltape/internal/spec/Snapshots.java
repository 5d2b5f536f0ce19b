package dev.gltape.internal.spec;

import static dev.gltape.internal.gl.GL.GL_FRAMEBUFFER_COMPLETE;

import com.google.protobuf.UnsafeByteOperations;
import dev.gltape.internal.schema.Image;
import dev.gltape.internal.spec.image.Format;
import dev.gltape.internal.spec.image.Plane;
import dev.gltape.internal.spec.image.Texels;
import dev.gltape.internal.spec.raster.Box;
import dev.gltape.internal.spec.state.Framebuffer;
import dev.gltape.internal.trace.Memory;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** A framebuffer's buffers, in the form in which targets report them. */
final class Snapshots {
  private Snapshots() {}

  static List<Image> of(Framebuffer framebuffer, boolean depthAndStencil) {
    List<Image> images = new ArrayList<>();
    int points = depthAndStencil ? Framebuffer.STENCIL + 1 : Framebuffer.COLOR_POINTS;
    for (int point = 0;
        point < points && framebuffer.status() == GL_FRAMEBUFFER_COMPLETE;
        point++) {
      Plane plane = framebuffer.plane(point);
      if (plane != null) {
        images.add(image(plane, point).setFramebuffer(framebuffer.name).build());
      }
    }
    return images;
  }

  private static Image.Builder image(Plane plane, int point) {
    Box bounds = Box.ofSize(0, 0, plane.texels().width, plane.texels().height);
    Format format = plane.format();
    Image.Builder image = Image.newBuilder().setWidth(bounds.right()).setHeight(bounds.top());
    switch (point) {
      case Framebuffer.DEPTH ->
          image.setName("depth").setFormat(Image.Format.DEPTH32F).setBits(format.depthBits);
      case Framebuffer.STENCIL ->
          image.setName("stencil").setFormat(Image.Format.STENCIL8).setBits(format.stencilBits);
      default ->
          image
              .setName(point == 0 ? "color" : "color" + point)
              .setFormat(
                  format.isPacked()
                      ? Image.Format.RGBA8
                      : format.isInteger() ? Image.Format.RGBA32I : Image.Format.RGBA32F)
              .setBits(format.bits(0));
    }
    return image.setPixels(
        UnsafeByteOperations.unsafeWrap(pixels(plane, image.getFormat(), bounds)));
  }

  private static byte[] pixels(Plane plane, Image.Format format, Box bounds) {
    int size =
        format == Image.Format.STENCIL8
            ? 1
            : format == Image.Format.RGBA8 || format == Image.Format.DEPTH32F ? 4 : 16;
    byte[] pixels = new byte[size * bounds.right() * bounds.top()];
    ByteBuffer bytes = Memory.wrap(pixels);
    Texels texels = plane.texels();
    int width = bounds.right();
    float[] depths = new float[width];
    for (int y = 0; y < bounds.top() && width > 0; y++) {
      int from = plane.index(0, y);
      if (format == Image.Format.RGBA8 && texels.samples == 1) {
        bytes.asIntBuffer().put(y * width, texels.words, from, width);
      } else if (format == Image.Format.STENCIL8 && texels.samples == 1) {
        System.arraycopy(texels.stencil, from, pixels, y * width, width);
      } else if (format == Image.Format.DEPTH32F) {
        readDepths(texels, from, depths);
        bytes.asFloatBuffer().put(y * width, depths);
      } else {
        appendRow(plane, format, y, bytes);
      }
    }
    return pixels;
  }

  /** Most of a row is as it was cleared, and converting a depth takes a division. */
  private static void readDepths(Texels texels, int from, float[] depths) {
    int word = texels.words[from];
    float depth = (float) texels.depthAt(from);
    for (int x = 0, at = from; x < depths.length; x++, at += texels.samples) {
      if (texels.words[at] != word) {
        word = texels.words[at];
        depth = (float) texels.depthAt(at);
      }
      depths[x] = depth;
    }
  }

  private static void appendRow(Plane plane, Image.Format format, int y, ByteBuffer bytes) {
    double[] texel = new double[4];
    for (int x = 0; x < plane.texels().width; x++) {
      switch (format) {
        case RGBA8 -> bytes.putInt(plane.resolvePacked(x, y));
        case STENCIL8 -> bytes.put(plane.texels().stencil[plane.index(x, y)]);
        default -> {
          plane.resolve(x, y, texel, 0);
          for (double value : texel) {
            bytes.putInt(
                format == Image.Format.RGBA32I
                    ? (int) (long) value
                    : Float.floatToRawIntBits((float) value));
          }
        }
      }
    }
  }
}
