package dev.gltape.internal.gpu;

import com.google.protobuf.UnsafeByteOperations;
import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.player.context.Driver;
import dev.gltape.internal.player.context.Features;
import dev.gltape.internal.rules.Feature;
import dev.gltape.internal.schema.Image;
import dev.gltape.internal.schema.Surface;
import dev.gltape.internal.table.StateVariable.Api;
import dev.gltape.internal.trace.Memory;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads pixels through the current context and leaves its state as it was, but for the error flag,
 * which the player has taken. A buffer that the context will not give, as ES may not give depth, is
 * left out.
 */
final class PixelReader {
  private static final long MAX_IMAGE_BYTES = 1 << 30;
  private static final int[] ZERO_PACKING = {
    GL.GL_PACK_ROW_LENGTH, GL.GL_PACK_SKIP_ROWS, GL.GL_PACK_SKIP_PIXELS,
    GL.GL_PACK_SWAP_BYTES, GL.GL_PACK_INVERT_MESA, GL.GL_PACK_REVERSE_ROW_ORDER_ANGLE
  };
  private static final int[] SCALES = {
    GL.GL_RED_SCALE, GL.GL_GREEN_SCALE, GL.GL_BLUE_SCALE, GL.GL_ALPHA_SCALE, GL.GL_DEPTH_SCALE
  };
  private static final int[] ZERO_TRANSFERS = {
    GL.GL_RED_BIAS,
    GL.GL_GREEN_BIAS,
    GL.GL_BLUE_BIAS,
    GL.GL_ALPHA_BIAS,
    GL.GL_DEPTH_BIAS,
    GL.GL_MAP_COLOR,
    GL.GL_MAP_STENCIL,
    GL.GL_INDEX_SHIFT,
    GL.GL_INDEX_OFFSET
  };

  private final Driver driver;
  private final Features features;
  private final List<Image> images = new ArrayList<>();
  private final Image.Builder shape = Image.newBuilder();

  PixelReader(Driver driver, Features features) {
    this.driver = driver;
    this.features = features;
  }

  List<Image> readSurface(Surface surface, boolean depthAndStencil) {
    shape.setWidth(surface.getWidth()).setHeight(surface.getHeight());
    try (Overrides overrides = new Overrides(driver)) {
      prepare(overrides, 0);
      if (features.api() != Api.ES) {
        boolean hasBack = driver.getInteger(GL.GL_DOUBLEBUFFER) != 0;
        overrides.readBuffer(hasBack ? GL.GL_BACK : GL.GL_FRONT);
      }
      int type = GL.GL_UNSIGNED_NORMALIZED;
      read(new Attachment(GL.GL_COLOR_ATTACHMENT0, type, surface.getRedBits(), null));
      if (depthAndStencil && surface.getDepthBits() > 0) {
        read(new Attachment(GL.GL_DEPTH_ATTACHMENT, type, surface.getDepthBits(), null));
      }
      if (depthAndStencil && surface.getStencilBits() > 0) {
        read(new Attachment(GL.GL_STENCIL_ATTACHMENT, type, surface.getStencilBits(), null));
      }
    }
    driver.takeError();
    return images;
  }

  /** The framebuffer object must be bound for drawing. */
  List<Image> readFramebuffer(int name, boolean depthAndStencil) {
    // While a list is compiled, the calls that reading needs would become part of it.
    boolean isCompiling = features.api() == Api.COMPAT && driver.getInteger(GL.GL_LIST_INDEX) != 0;
    if (isCompiling
        || !features.hasCommand(Op.glBlitFramebuffer)
        || driver.result(Op.glCheckFramebufferStatus, GL.GL_DRAW_FRAMEBUFFER)
            != GL.GL_FRAMEBUFFER_COMPLETE) {
      return images;
    }
    boolean isMultisampled = driver.getInteger(GL.GL_SAMPLE_BUFFERS) != 0;
    try (Overrides overrides = new Overrides(driver)) {
      prepare(overrides, name);
      List<Attachment> attachments = attachments(depthAndStencil);
      for (Attachment attachment : attachments) {
        try (Overrides forThisOne = new Overrides(driver)) {
          if (isColor(attachment)) {
            forThisOne.readBuffer(attachment.point());
          }
          if (isMultisampled) {
            resolve(attachment, forThisOne);
          }
          read(attachment);
        }
      }
    }
    driver.takeError();
    return images;
  }

  /** Also finds the framebuffer's size, which is that of its smallest attachment. */
  private List<Attachment> attachments(boolean depthAndStencil) {
    List<Integer> points = new ArrayList<>();
    for (int i = 0, count = driver.getInteger(GL.GL_MAX_COLOR_ATTACHMENTS); i < count; i++) {
      points.add(GL.GL_COLOR_ATTACHMENT0 + i);
    }
    points.addAll(List.of(GL.GL_DEPTH_ATTACHMENT, GL.GL_STENCIL_ATTACHMENT));
    List<Attachment> wanted = new ArrayList<>();
    int width = Integer.MAX_VALUE;
    int height = Integer.MAX_VALUE;
    for (int point : points) {
      Attachment attachment = Attachment.at(driver, features, point);
      Attachment.Storage storage = attachment == null ? null : attachment.storage();
      if (attachment != null && (depthAndStencil || isColor(attachment))) {
        wanted.add(attachment);
      }
      if (storage != null && storage.width() > 0) {
        width = Math.min(width, storage.width());
        height = Math.min(height, storage.height());
      }
    }
    if (width == Integer.MAX_VALUE) {
      ByteBuffer viewport = driver.query(Op.glGetIntegerv, 16, GL.GL_VIEWPORT);
      width = Math.max(viewport.getInt(0) + viewport.getInt(8), 1);
      height = Math.max(viewport.getInt(4) + viewport.getInt(12), 1);
    }
    shape.setWidth(width).setHeight(height);
    return wanted;
  }

  private void prepare(Overrides overrides, int framebuffer) {
    shape.setFramebuffer(framebuffer);
    if (features.hasCommand(Op.glBlitFramebuffer)) {
      overrides.set(
          Op.glBindFramebuffer,
          GL.GL_READ_FRAMEBUFFER,
          GL.GL_READ_FRAMEBUFFER_BINDING,
          framebuffer);
    }
    if (features.rules().has(Feature.PIXEL_BUFFERS)) {
      overrides.set(Op.glBindBuffer, GL.GL_PIXEL_PACK_BUFFER, GL.GL_PIXEL_PACK_BUFFER_BINDING, 0);
    }
    overrides.pixelStore(GL.GL_PACK_ALIGNMENT, 1);
    for (int pname : ZERO_PACKING) {
      overrides.pixelStore(pname, 0);
    }
    if (features.hasCommand(Op.glClampColor)) {
      overrides.set(Op.glClampColor, GL.GL_CLAMP_READ_COLOR, GL.GL_CLAMP_READ_COLOR, GL.GL_FALSE);
    }
    if (features.api() == Api.COMPAT && !features.rules().isEs()) {
      for (int pname : SCALES) {
        overrides.pixelTransfer(pname, 1);
      }
      for (int pname : ZERO_TRANSFERS) {
        overrides.pixelTransfer(pname, 0);
      }
    }
  }

  /** Leaves a single-sampled copy of the attachment as the read framebuffer. */
  private void resolve(Attachment attachment, Overrides overrides) {
    Attachment.Storage storage = attachment.storage();
    int point = isColor(attachment) ? GL.GL_COLOR_ATTACHMENT0 : attachment.point();
    int format = isColor(attachment) ? GL.GL_RGBA8 : GL.GL_DEPTH24_STENCIL8;
    ByteBuffer framebuffer = driver.query(Op.glGenFramebuffers, Integer.BYTES, 1);
    ByteBuffer renderbuffer = driver.query(Op.glGenRenderbuffers, Integer.BYTES, 1);
    overrides.later(Op.glDeleteRenderbuffers, 1, renderbuffer);
    overrides.later(Op.glDeleteFramebuffers, 1, framebuffer);
    int copy = framebuffer.getInt(0);
    int width = shape.getWidth();
    int height = shape.getHeight();
    overrides.set(
        Op.glBindRenderbuffer,
        GL.GL_RENDERBUFFER,
        GL.GL_RENDERBUFFER_BINDING,
        renderbuffer.getInt(0));
    overrides.set(
        Op.glBindFramebuffer, GL.GL_DRAW_FRAMEBUFFER, GL.GL_DRAW_FRAMEBUFFER_BINDING, copy);
    driver.call(
        Op.glRenderbufferStorage,
        GL.GL_RENDERBUFFER,
        storage == null ? format : storage.internalFormat(),
        width,
        height);
    driver.call(
        Op.glFramebufferRenderbuffer,
        GL.GL_DRAW_FRAMEBUFFER,
        point,
        GL.GL_RENDERBUFFER,
        renderbuffer.getInt(0));
    overrides.disable(GL.GL_SCISSOR_TEST);
    overrides.disable(GL.GL_RASTERIZER_DISCARD);
    int mask =
        switch (point) {
          case GL.GL_DEPTH_ATTACHMENT -> GL.GL_DEPTH_BUFFER_BIT;
          case GL.GL_STENCIL_ATTACHMENT -> GL.GL_STENCIL_BUFFER_BIT;
          default -> GL.GL_COLOR_BUFFER_BIT;
        };
    driver.call(
        Op.glBlitFramebuffer, 0, 0, width, height, 0, 0, width, height, mask, GL.GL_NEAREST);
    overrides.set(
        Op.glBindFramebuffer, GL.GL_READ_FRAMEBUFFER, GL.GL_READ_FRAMEBUFFER_BINDING, copy);
  }

  private static boolean isColor(Attachment attachment) {
    return attachment.point() != GL.GL_DEPTH_ATTACHMENT
        && attachment.point() != GL.GL_STENCIL_ATTACHMENT;
  }

  private void read(Attachment attachment) {
    shape.setBits(attachment.bits());
    int type = attachment.componentType();
    if (attachment.point() == GL.GL_STENCIL_ATTACHMENT) {
      shape.setName("stencil").setFormat(Image.Format.STENCIL8);
      read(GL.GL_STENCIL_INDEX, GL.GL_UNSIGNED_BYTE, 1);
    } else if (attachment.point() == GL.GL_DEPTH_ATTACHMENT) {
      shape.setName("depth").setFormat(Image.Format.DEPTH32F);
      boolean onlyIntegers = features.api() == Api.ES && type != GL.GL_FLOAT;
      read(GL.GL_DEPTH_COMPONENT, onlyIntegers ? GL.GL_UNSIGNED_INT : GL.GL_FLOAT, 4);
    } else {
      int index = attachment.point() - GL.GL_COLOR_ATTACHMENT0;
      shape.setName(index == 0 ? "color" : "color" + index);
      if (type == GL.GL_INT || type == GL.GL_UNSIGNED_INT) {
        shape.setFormat(Image.Format.RGBA32I);
        read(GL.GL_RGBA_INTEGER, type, 16);
      } else if (type == GL.GL_FLOAT || type == GL.GL_SIGNED_NORMALIZED) {
        shape.setFormat(Image.Format.RGBA32F);
        read(GL.GL_RGBA, GL.GL_FLOAT, 16);
      } else {
        shape.setFormat(Image.Format.RGBA8);
        read(GL.GL_RGBA, GL.GL_UNSIGNED_BYTE, 4);
      }
    }
  }

  private void read(int format, int type, int pixelBytes) {
    long size = (long) shape.getWidth() * shape.getHeight() * pixelBytes;
    if (size > MAX_IMAGE_BYTES) {
      throw TargetException.limit("a framebuffer's image is larger than the limit of 1 GiB");
    }
    byte[] bytes = new byte[(int) size];
    ByteBuffer pixels = Memory.wrap(bytes);
    driver.takeError();
    driver.call(Op.glReadPixels, 0, 0, shape.getWidth(), shape.getHeight(), format, type, pixels);
    if (driver.takeError() != GL.GL_NO_ERROR) {
      return;
    }
    if (format == GL.GL_DEPTH_COMPONENT && type == GL.GL_UNSIGNED_INT) {
      int dropped = Integer.SIZE - Math.max(shape.getBits(), 1);
      for (int at = 0; at < size; at += Integer.BYTES) {
        double depth = Integer.toUnsignedLong(pixels.getInt(at) >>> dropped);
        pixels.putFloat(at, (float) (depth / (0xffffffffL >>> dropped)));
      }
    }
    images.add(shape.setPixels(UnsafeByteOperations.unsafeWrap(bytes)).build());
  }
}
