package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.spec.call.GlError.*;

import dev.gltape.internal.spec.call.Extent;
import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.Offset;
import dev.gltape.internal.spec.call.Pointer;
import dev.gltape.internal.spec.call.Selector;
import dev.gltape.internal.spec.commands.PixelTransfer.Content;
import dev.gltape.internal.spec.image.ClientImage;
import dev.gltape.internal.spec.image.ClientPixels;
import dev.gltape.internal.spec.image.CompressedBlocks;
import dev.gltape.internal.spec.image.Format;
import dev.gltape.internal.spec.image.PixelLayout;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.TextureImage;
import dev.gltape.internal.spec.texture.Mipmaps;
import dev.gltape.internal.trace.Memory;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Giving textures their texels: from memory, from the framebuffer, or compressed. */
final class TextureImageCommands {
  private static final int BLOCK = 4;

  /** Fills a row of four numbers a pixel. */
  private interface Rows {
    void read(int y, int z, double[] row);
  }

  private TextureImageCommands() {}

  @Gl({"glTexImage{1D,2D,3D}", "glTexImage3DOES", "gl{Texture,MultiTex}Image{1D,2D,3D}EXT"})
  static void texImage(
      GlContext gl,
      Selector which,
      int level,
      int internalFormat,
      Extent size,
      int border,
      int format,
      int type,
      ClientPixels pixels) {
    ImageTarget target = ImageTarget.of(gl, which, size.axes());
    PixelLayout layout = new PixelLayout(format, type);
    Format stored =
        ImageTarget.format(
            gl,
            gl.isEs() ? sizedByType(internalFormat, layout.type) : internalFormat,
            GL_INVALID_VALUE);
    checkMatch(layout, stored);
    if (!target.accepts(gl, level, stored, size, border)) {
      target.texture().setImage(0, level, null);
      return;
    }
    ClientImage source = target.isProxy() ? null : ClientImage.of(pixels, layout, size);
    TextureImage image = target.define(gl, level, internalFormat, stored, size, border, 1);
    upload(gl, target, level, target.corner(image), size, source);
  }

  /** In ES the type decides whether an unsized format holds floats. */
  private static int sizedByType(int internalFormat, int type) {
    if (type != GL_FLOAT && type != GL_HALF_FLOAT) {
      return internalFormat;
    }
    return switch (internalFormat) {
      case GL_RGBA -> type == GL_FLOAT ? GL_RGBA32F : GL_RGBA16F;
      case GL_RGB -> type == GL_FLOAT ? GL_RGB32F : GL_RGB16F;
      case GL_RG -> type == GL_FLOAT ? GL_RG32F : GL_RG16F;
      case GL_RED -> type == GL_FLOAT ? GL_R32F : GL_R16F;
      case GL_ALPHA -> type == GL_FLOAT ? GL_ALPHA32F_ARB : GL_ALPHA16F_ARB;
      case GL_LUMINANCE -> type == GL_FLOAT ? GL_LUMINANCE32F_ARB : GL_LUMINANCE16F_ARB;
      case GL_LUMINANCE_ALPHA ->
          type == GL_FLOAT ? GL_LUMINANCE_ALPHA32F_ARB : GL_LUMINANCE_ALPHA16F_ARB;
      default -> internalFormat;
    };
  }

  private static void checkMatch(PixelLayout layout, Format format) {
    checkOperation(
        layout.isColor() == format.isColor() && layout.isInteger() == format.isInteger());
    checkOperation(layout.hasDepth() == (format.depthBits > 0));
  }

  @Gl({
    "gl{Tex,Texture}SubImage{1D,2D,3D}",
    "glTexSubImage3DOES",
    "gl{Texture,MultiTex}SubImage{1D,2D,3D}EXT"
  })
  static void texSubImage(
      GlContext gl,
      Selector which,
      int level,
      Offset at,
      Extent size,
      int format,
      int type,
      ClientPixels pixels) {
    ImageTarget target = ImageTarget.of(gl, which, size.axes());
    PixelLayout layout = new PixelLayout(format, type);
    checkMatch(layout, target.containing(gl, level, at, size).format());
    ClientImage source = ClientImage.of(pixels, layout, size);
    gl.finish();
    upload(gl, target, level, at, size, source);
  }

  private static void upload(
      GlContext gl,
      ImageTarget target,
      int level,
      Offset at,
      Extent size,
      @Nullable ClientImage source) {
    if (source == null) {
      return;
    }
    if (source.holdsBytes()
        && target.image(level, 0).texels.isInBytes()
        && new PixelTransfer(gl).leavesColors()) {
      for (int z = 0; z < size.depth(); z++) {
        TextureImage image = target.image(level, at.z() + z);
        image.blocks = null;
        for (int y = 0; y < size.height(); y++) {
          source.readPackedRow(
              y, z, image.texels, target.index(image, at.x(), at.y() + y, at.z() + z));
        }
      }
      changed(gl, target, level);
    } else {
      store(gl, target, level, at, size, Content.of(source.layout), source::readRow);
    }
  }

  private static void store(
      GlContext gl,
      ImageTarget target,
      int level,
      Offset at,
      Extent size,
      Content content,
      Rows rows) {
    PixelTransfer transfer = new PixelTransfer(gl);
    double[] row = new double[4 * size.width()];
    for (int z = 0; z < size.depth(); z++) {
      TextureImage image = target.image(level, at.z() + z);
      image.blocks = null;
      for (int y = 0; y < size.height(); y++) {
        rows.read(y, z, row);
        transfer.apply(content, row);
        int first = target.index(image, at.x(), at.y() + y, at.z() + z);
        for (int x = 0; x < size.width(); x++) {
          image.texels.set(first + x, row, 4 * x);
        }
      }
    }
    changed(gl, target, level);
  }

  private static void changed(GlContext gl, ImageTarget target, int level) {
    if (level == target.texture().baseLevel()
        && target.texture().parameters.getInt(GL_GENERATE_MIPMAP) != 0
        && target.target().hasMipmaps()) {
      gl.finish();
      Mipmaps.generate(target.texture(), target.face());
      gl.invalidateDrawState();
    }
  }

  @Gl({"glCopyTexImage{1D,2D}", "glCopy{Texture,MultiTex}Image{1D,2D}EXT"})
  static void copyTexImage(
      GlContext gl,
      Selector which,
      int level,
      int internalFormat,
      int x,
      int y,
      Extent size,
      int border) {
    ImageTarget target = ImageTarget.of(gl, which, size.axes());
    checkEnum(!target.isProxy() && internalFormat > 4);
    Format format = ImageTarget.format(gl, internalFormat, GL_INVALID_ENUM);
    target.accepts(gl, level, format, size, border);
    FramebufferReader reader = reader(gl, format);
    TextureImage image = target.define(gl, level, internalFormat, format, size, border, 1);
    copy(gl, target, level, target.corner(image), reader, x, y, size);
  }

  @Gl({"glCopy{Tex,Texture}SubImage{1D,2D}", "glCopy{Texture,MultiTex}SubImage{1D,2D}EXT"})
  static void copyTexSubImage(
      GlContext gl, Selector which, int level, Offset at, int x, int y, Extent size) {
    copyInto(gl, ImageTarget.of(gl, which, size.axes()), level, at, x, y, size);
  }

  @Gl({
    "glCopy{Tex,Texture}SubImage3D",
    "glCopyTexSubImage3DOES",
    "glCopy{Texture,MultiTex}SubImage3DEXT"
  })
  static void copyTexSubImage3D(
      GlContext gl, Selector which, int level, Offset at, int x, int y, Extent size) {
    copyInto(gl, ImageTarget.of(gl, which, 3), level, at, x, y, size);
  }

  private static void copyInto(
      GlContext gl, ImageTarget target, int level, Offset at, int x, int y, Extent size) {
    copy(
        gl,
        target,
        level,
        at,
        reader(gl, target.containing(gl, level, at, size).format()),
        x,
        y,
        size);
  }

  private static FramebufferReader reader(GlContext gl, Format format) {
    FramebufferReader reader =
        new FramebufferReader(gl, format.depthBits > 0, format.stencilBits > 0);
    checkOperation(reader.format().isInteger() == format.isInteger());
    return reader;
  }

  private static void copy(
      GlContext gl,
      ImageTarget target,
      int level,
      Offset at,
      FramebufferReader reader,
      int x,
      int y,
      Extent size) {
    TextureImage image = target.image(level, at.z());
    if (!image.format().isRgba8()
        || !reader.format().isRgba8()
        || !new PixelTransfer(gl).leavesColors()) {
      store(
          gl,
          target,
          level,
          at,
          size,
          Content.of(image.format()),
          (row, unused, values) -> reader.read(x, y + row, values));
      return;
    }
    int opaque = image.format().bits(3) == 0 ? 0xFF000000 : 0;
    image.blocks = null;
    for (int row = 0; row < size.height(); row++) {
      int first = target.index(image, at.x(), at.y() + row, at.z());
      for (int column = 0; column < size.width(); column++) {
        if (reader.bounds.contains(x + column, y + row)) {
          image.texels.words[first + column] =
              reader.plane.resolvePacked(x + column, y + row) | opaque;
        }
      }
    }
    changed(gl, target, level);
  }

  @Gl({
    "glCompressedTexImage{1D,2D,3D}",
    "glCompressedTexImage3DOES",
    "glCompressed{Texture,MultiTex}Image{1D,2D,3D}EXT"
  })
  static void compressedTexImage(
      GlContext gl,
      Selector which,
      int level,
      int internalFormat,
      Extent size,
      int border,
      int imageSize,
      ClientPixels data) {
    ImageTarget target = ImageTarget.of(gl, which, size.axes());
    Format format = ImageTarget.format(gl, internalFormat, GL_INVALID_ENUM);
    checkEnum(format.isCompressed());
    checkValue(border == 0);
    if (!target.accepts(gl, level, format, size, 0)) {
      target.texture().setImage(0, level, null);
      return;
    }
    checkValue(imageSize == compressedSize(format, size));
    if (target.isProxy()) {
      target.define(gl, level, internalFormat, format, size, 0, 1);
      return;
    }
    ClientImage.requireBytes(data, imageSize);
    target.define(gl, level, internalFormat, format, size, 0, 1).blocks =
        Memory.allocate(imageSize);
    decompress(gl, target, level, Offset.ORIGIN, size, data.bytes());
  }

  @Gl({
    "glCompressed{Tex,Texture}SubImage{1D,2D,3D}",
    "glCompressedTexSubImage3DOES",
    "glCompressed{Texture,MultiTex}SubImage{1D,2D,3D}EXT"
  })
  static void compressedTexSubImage(
      GlContext gl,
      Selector which,
      int level,
      Offset at,
      Extent size,
      int internalFormat,
      int imageSize,
      ClientPixels data) {
    ImageTarget target = ImageTarget.of(gl, which, size.axes());
    Format format = ImageTarget.format(gl, internalFormat, GL_INVALID_ENUM);
    checkEnum(format.isCompressed());
    checkOperation(target.containing(gl, level, at, size).format() == format);
    checkValue(imageSize == compressedSize(format, size));
    ClientImage.requireBytes(data, imageSize);
    gl.finish();
    decompress(gl, target, level, at, size, data.bytes());
  }

  static long compressedSize(Format format, Extent size) {
    return (long) blocks(size.width()) * blocks(size.height()) * size.depth() * format.blockBytes;
  }

  private static int blocks(int texels) {
    return (texels + BLOCK - 1) / BLOCK;
  }

  private static void decompress(
      GlContext gl,
      ImageTarget target,
      int level,
      Offset at,
      Extent size,
      @Nullable ByteBuffer bytes) {
    double[] block = new double[4 * BLOCK * BLOCK];
    int offset = 0;
    for (int z = at.z(); bytes != null && z < at.z() + size.depth(); z++) {
      TextureImage image = target.image(level, z);
      int blockBytes = image.format().blockBytes;
      for (int y = at.y(); y < at.y() + size.height(); y += BLOCK) {
        for (int x = at.x(); x < at.x() + size.width(); x += BLOCK, offset += blockBytes) {
          CompressedBlocks.decode(image.format(), bytes, offset, block);
          for (int i = 0; i < BLOCK * BLOCK; i++) {
            if (x + i % BLOCK < image.size.width() && y + i / BLOCK < image.size.height()) {
              image.texels.set(target.index(image, x + i % BLOCK, y + i / BLOCK, z), block, 4 * i);
            }
          }
          if (image.blocks != null) {
            int row = (target.facesAreLayers() ? 0 : z) * blocks(image.size.height()) + y / BLOCK;
            image.blocks.put(
                (row * blocks(image.size.width()) + x / BLOCK) * blockBytes,
                bytes,
                offset,
                blockBytes);
          }
        }
      }
    }
    changed(gl, target, level);
  }

  @Gl
  static void glClearTexImage(
      GlContext gl, Selector which, int level, int format, int type, Pointer data) {
    ImageTarget target = ImageTarget.of(gl, which);
    TextureImage image = target.image(target.checkLevel(gl, level), 0);
    Extent size =
        new Extent(
            image.size.width(),
            image.size.height(),
            target.facesAreLayers() ? 6 : image.size.depth(),
            3);
    glClearTexSubImage(gl, which, level, target.corner(image), size, format, type, data);
  }

  @Gl
  static void glClearTexSubImage(
      GlContext gl,
      Selector which,
      int level,
      Offset at,
      Extent size,
      int format,
      int type,
      Pointer data) {
    ImageTarget target = ImageTarget.of(gl, which);
    PixelLayout layout = new PixelLayout(format, type);
    Format stored = target.containing(gl, level, at, size).format();
    checkMatch(layout, stored);
    checkOperation(!stored.isCompressed() && layout.pixelBytes > 0);
    ByteBuffer bytes = data.memory();
    double[] texel = new double[4];
    if (bytes != null) {
      layout.read(bytes, 0, texel, 0);
    }
    gl.finish();
    for (int z = at.z(); z < at.z() + size.depth(); z++) {
      TextureImage image = target.image(level, z);
      for (int y = at.y(); y < at.y() + size.height(); y++) {
        for (int i = target.index(image, at.x(), y, z);
            i < target.index(image, at.x() + size.width(), y, z);
            i++) {
          image.texels.set(i, texel, 0);
        }
      }
    }
  }
}
