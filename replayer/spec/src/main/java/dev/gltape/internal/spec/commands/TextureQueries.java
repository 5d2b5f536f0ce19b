package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.spec.call.GlError.*;

import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.spec.call.Extent;
import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.Offset;
import dev.gltape.internal.spec.call.Results;
import dev.gltape.internal.spec.call.Selector;
import dev.gltape.internal.spec.image.ClientImage;
import dev.gltape.internal.spec.image.ClientPixels;
import dev.gltape.internal.spec.image.Format;
import dev.gltape.internal.spec.image.PixelLayout;
import dev.gltape.internal.spec.image.Texels;
import dev.gltape.internal.spec.state.BufferRange;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.TextureImage;
import dev.gltape.internal.spec.state.TextureTarget;
import java.nio.ByteBuffer;

/** Reading textures' texels and formats. */
final class TextureQueries {
  private TextureQueries() {}

  @Gl({"glGetTexImage", "glGet{Texture,MultiTex}ImageEXT"})
  static void glGetTexImage(
      GlContext gl, Selector which, int level, int format, int type, ClientPixels pixels) {
    ImageTarget target = readable(gl, which);
    PixelLayout layout = new PixelLayout(format, type);
    TextureImage image = target.texture().image(target.face(), target.checkLevel(gl, level));
    if (image != null) {
      Extent size =
          target.facesAreLayers()
              ? new Extent(image.size.width(), image.size.height(), 6, 3)
              : image.size;
      read(gl, target, level, target.corner(image), size, layout, pixels);
    }
  }

  @Gl({"glGetTextureImage", "glGetnTexImage{,ARB}"})
  static void getTextureImage(
      GlContext gl,
      Selector which,
      int level,
      int format,
      int type,
      int bufferSize,
      ClientPixels pixels) {
    glGetTexImage(gl, which, level, format, type, pixels.limitedTo(bufferSize));
  }

  @Gl
  static void glGetTextureSubImage(
      GlContext gl,
      Selector which,
      int level,
      Offset at,
      Extent size,
      int format,
      int type,
      int bufferSize,
      ClientPixels pixels) {
    ImageTarget target = readable(gl, which);
    target.containing(gl, level, at, size);
    read(gl, target, level, at, size, new PixelLayout(format, type), pixels.limitedTo(bufferSize));
  }

  private static ImageTarget readable(GlContext gl, Selector which) {
    ImageTarget target = ImageTarget.of(gl, which);
    checkEnum(!target.isProxy() && (which.isName() || !target.facesAreLayers()));
    check(
        !target.target().isMultisample() && target.target() != TextureTarget.BUFFER,
        which.isName() ? GL_INVALID_OPERATION : GL_INVALID_ENUM);
    return target;
  }

  private static void read(
      GlContext gl,
      ImageTarget target,
      int level,
      Offset at,
      Extent size,
      PixelLayout layout,
      ClientPixels pixels) {
    Format format = target.image(level, 0).format();
    checkOperation(
        layout.isColor() == format.isColor() && layout.isInteger() == format.isInteger());
    checkOperation(
        (!layout.hasDepth() || format.depthBits > 0)
            && (!layout.hasStencil() || format.stencilBits > 0));
    checkOperation(!target.facesAreLayers() || target.texture().hasEqualFaces(level));
    ClientImage destination = ClientImage.of(pixels, layout, size);
    gl.finish();
    double[] row = new double[4 * size.width()];
    for (int z = 0; destination != null && z < size.depth(); z++) {
      TextureImage image = target.image(level, at.z() + z);
      for (int y = 0; y < size.height(); y++) {
        int first = target.index(image, at.x(), at.y() + y, at.z() + z);
        for (int x = 0; x < size.width(); x++) {
          image.texels.get(first + x, row, 4 * x);
          format.asReadBack(row, 4 * x);
        }
        destination.writeRow(y, z, row, 0, size.width());
      }
    }
  }

  @Gl({"glGetCompressedTexImage", "glGetCompressed{Texture,MultiTex}ImageEXT"})
  static void glGetCompressedTexImage(
      GlContext gl, Selector which, int level, ClientPixels pixels) {
    ImageTarget target = readable(gl, which);
    int offset = 0;
    for (int face = 0; face < (target.facesAreLayers() ? 6 : 1); face++) {
      TextureImage image = target.image(target.checkLevel(gl, level), face);
      checkOperation(image.format().isCompressed());
      ByteBuffer blocks = image.blocks;
      if (blocks == null) {
        throw TargetException.unsupported(
            "spec does not compress textures, and this one was given uncompressed");
      }
      ClientImage.requireBytes(pixels, offset + blocks.limit());
      ByteBuffer bytes = pixels.bytes();
      if (bytes != null) {
        bytes.put(offset, blocks, 0, blocks.limit());
      }
      offset += blocks.limit();
    }
  }

  @Gl
  static void glGetCompressedTextureImage(
      GlContext gl, Selector which, int level, int bufferSize, ClientPixels pixels) {
    glGetCompressedTexImage(gl, which, level, pixels.limitedTo(bufferSize));
  }

  @Gl({"glGet{Tex,Texture}LevelParameter{i,f}v", "glGet{Texture,MultiTex}LevelParameter{i,f}vEXT"})
  static void getTexLevelParameter(
      GlContext gl, Selector which, int level, int pname, Results results) {
    ImageTarget target = ImageTarget.of(gl, which);
    checkEnum(which.isName() || !target.facesAreLayers());
    TextureImage image = target.texture().image(target.face(), target.checkLevel(gl, level));
    BufferRange range = target.texture().buffer;
    if (range != null) {
      Format format = target.texture().bufferFormat;
      int width = range.bytes().limit() / PixelLayout.matching(format).pixelBytes;
      image =
          new TextureImage(
              new Texels(format, 0, 0, 0, 1), new Extent(width, 1, 1, 1), format.internalFormat, 0);
    }
    results.put(
        switch (pname) {
          case GL_TEXTURE_BUFFER_DATA_STORE_BINDING -> range == null ? 0 : range.buffer().name;
          case GL_TEXTURE_BUFFER_OFFSET -> range == null ? 0 : (int) range.offset();
          case GL_TEXTURE_BUFFER_SIZE -> range == null ? 0 : range.bytes().limit();
          case GL_TEXTURE_INTERNAL_FORMAT -> image == null ? GL_RGBA : image.internalFormat;
          case GL_TEXTURE_FIXED_SAMPLE_LOCATIONS -> 1;
          default -> {
            Extent none = new Extent(0, 0, 0, 0);
            int value =
                property(
                    image != null
                        ? image
                        : new TextureImage(new Texels(Format.of(GL_RGBA), 0, 0, 0, 1), none, 0, 0),
                    pname);
            yield image == null ? 0 : value;
          }
        });
  }

  private static int property(TextureImage image, int pname) {
    Format format = image.format();
    boolean grey = format.sourceOf(1) == 0;
    int red = grey ? 0 : format.bits(0);
    int luminance = grey && format.base != GL_INTENSITY ? format.bits(0) : 0;
    int intensity = format.base == GL_INTENSITY ? format.bits(0) : 0;
    return switch (pname) {
      case GL_TEXTURE_WIDTH -> image.size.width();
      case GL_TEXTURE_HEIGHT -> image.size.height();
      case GL_TEXTURE_DEPTH -> image.size.depth();
      case GL_TEXTURE_BORDER -> image.border;
      case GL_TEXTURE_SAMPLES -> image.texels.samples > 1 ? image.texels.samples : 0;
      case GL_TEXTURE_RED_SIZE -> red;
      case GL_TEXTURE_GREEN_SIZE, GL_TEXTURE_BLUE_SIZE, GL_TEXTURE_ALPHA_SIZE ->
          format.bits(pname - GL_TEXTURE_RED_SIZE);
      case GL_TEXTURE_LUMINANCE_SIZE -> luminance;
      case GL_TEXTURE_INTENSITY_SIZE -> intensity;
      case GL_TEXTURE_DEPTH_SIZE -> format.depthBits;
      case GL_TEXTURE_STENCIL_SIZE -> format.stencilBits;
      case GL_TEXTURE_SHARED_SIZE -> format.internalFormat == GL_RGB9_E5 ? 5 : 0;
      case GL_TEXTURE_RED_TYPE -> typeIf(red, format);
      case GL_TEXTURE_GREEN_TYPE, GL_TEXTURE_BLUE_TYPE, GL_TEXTURE_ALPHA_TYPE ->
          typeIf(format.bits(pname - GL_TEXTURE_RED_TYPE), format);
      case GL_TEXTURE_LUMINANCE_TYPE -> typeIf(luminance, format);
      case GL_TEXTURE_INTENSITY_TYPE -> typeIf(intensity, format);
      case GL_TEXTURE_DEPTH_TYPE -> typeIf(format.depthBits, format);
      case GL_TEXTURE_COMPRESSED -> format.isCompressed() ? 1 : 0;
      case GL_TEXTURE_COMPRESSED_IMAGE_SIZE -> {
        checkOperation(format.isCompressed());
        yield (int) TextureImageCommands.compressedSize(format, image.size);
      }
      default -> throw invalidEnum();
    };
  }

  private static int typeIf(int bits, Format format) {
    return bits > 0 ? format.kind.glType : GL_NONE;
  }
}
