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
    double[] texel = new double[4];
    float[] depths = new float[bounds.right()];
    for (int y = 0; y < bounds.top(); y++) {
      int from = plane.index(0, y);
      int to = y * bounds.right();
      if (format == Image.Format.RGBA8 && texels.samples == 1) {
        bytes.asIntBuffer().put(to, texels.words, from, bounds.right());
        continue;
      } else if (format == Image.Format.STENCIL8 && texels.samples == 1) {
        System.arraycopy(texels.stencil, from, pixels, to, bounds.right());
        continue;
      } else if (format == Image.Format.DEPTH32F) {
        for (int x = 0; x < depths.length; x++) {
          depths[x] = (float) texels.depthAt(from + x * texels.samples);
        }
        bytes.asFloatBuffer().put(to, depths);
        continue;
      }
      for (int x = 0; x < bounds.right(); x++) {
        switch (format) {
          case RGBA8 -> bytes.putInt(plane.resolvePacked(x, y));

          case STENCIL8 -> bytes.put(texels.stencil[plane.index(x, y)]);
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
    return pixels;
  }
}
