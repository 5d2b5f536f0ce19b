package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.spec.call.GlError.*;

import dev.gltape.internal.spec.call.Extent;
import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.NotCompiled;
import dev.gltape.internal.spec.call.Selector;
import dev.gltape.internal.spec.image.Format;
import dev.gltape.internal.spec.raster.SamplePattern;
import dev.gltape.internal.spec.state.BufferRange;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.Texture;
import dev.gltape.internal.spec.state.TextureImage;
import dev.gltape.internal.spec.state.TextureTarget;
import dev.gltape.internal.spec.texture.Mipmaps;
import dev.gltape.internal.trace.Memory;

/** Immutable, multisample and buffer textures, and generated mipmaps. */
@NotCompiled
final class TextureStorageCommands {
  private TextureStorageCommands() {}

  @Gl({"gl{Tex,Texture}Storage{1D,2D,3D}", "glTextureStorage{1D,2D,3D}EXT"})
  static void texStorage(
      GlContext gl, Selector which, int levels, int internalFormat, Extent size) {
    ImageTarget first = ImageTarget.of(gl, which);
    Texture texture = first.texture();
    TextureTarget target = texture.target;
    boolean isFace =
        target == TextureTarget.CUBE_MAP && !first.facesAreLayers() && !first.isProxy();
    checkEnum(
        target.axes == size.axes()
            && !isFace
            && !target.isMultisample()
            && target != TextureTarget.BUFFER);
    Format format = ImageTarget.format(gl, internalFormat, GL_INVALID_ENUM);
    checkEnum(format.isSized());
    checkValue(levels > 0 && !size.isEmpty());
    checkOperation(texture.name != 0 || first.isProxy());
    boolean fits = first.accepts(gl, 0, format, size, 0);
    int largest =
        Math.max(
            size.width(),
            Math.max(
                target.dimensions > 1 ? size.height() : 1,
                target.dimensions > 2 ? size.depth() : 1));
    checkOperation(
        levels <= (target.hasMipmaps() ? Integer.SIZE - Integer.numberOfLeadingZeros(largest) : 1));
    for (int face = 0; face < target.faces(); face++) {
      for (int level = 0; level < Texture.MAX_LEVELS; level++) {
        texture.setImage(face, level, null);
        if (level < levels && fits) {
          Extent extent = target.mipmapSize(size, level);
          TextureImage image =
              new ImageTarget(texture, face, first.isProxy(), false)
                  .define(gl, level, internalFormat, format, extent, 0, 1);
          if (format.isCompressed() && !first.isProxy()) {
            image.blocks =
                Memory.allocate((int) TextureImageCommands.compressedSize(format, extent));
          }
        }
      }
    }
    texture.immutableLevels = first.isProxy() ? 0 : levels;
  }

  @Gl("glTexImage{2D,3D}Multisample")
  static void texImageMultisample(
      GlContext gl, Selector which, int samples, int internalFormat, Extent size) {
    ImageTarget target = ImageTarget.of(gl, which);
    checkEnum(target.target().isMultisample() && target.target().axes == size.axes());
    Format format = RenderbufferCommands.renderable(gl, internalFormat);
    checkValue(samples > 0);
    boolean supported = samples <= gl.state.getInt(GL_MAX_SAMPLES);
    checkOperation(supported || target.isProxy());
    if (target.accepts(gl, 0, format, size, 0) && supported) {
      target.define(gl, 0, internalFormat, format, size, 0, SamplePattern.supportedCount(samples));
    } else {
      target.texture().setImage(0, 0, null);
    }
  }

  @Gl({"gl{Tex,Texture}Storage{2D,3D}Multisample", "glTextureStorage{2D,3D}MultisampleEXT"})
  static void texStorageMultisample(
      GlContext gl, Selector which, int samples, int internalFormat, Extent size) {
    checkValue(!size.isEmpty());
    texImageMultisample(gl, which, samples, internalFormat, size);
    ImageTarget target = ImageTarget.of(gl, which);
    target.texture().immutableLevels = target.isProxy() ? 0 : 1;
  }

  @Gl({"gl{Tex,Texture}Buffer", "gl{Texture,MultiTex}BufferEXT"})
  static void texBuffer(GlContext gl, Selector which, int internalFormat, int buffer) {
    attach(gl, which, internalFormat, buffer, 0, 0);
  }

  @Gl({"gl{Tex,Texture}BufferRange", "glTextureBufferRangeEXT"})
  static void texBufferRange(
      GlContext gl, Selector which, int internalFormat, int buffer, long offset, long size) {
    checkValue(
        buffer == 0
            || (offset >= 0
                && size > 0
                && size <= gl.shared.buffers.require(buffer).size() - offset));
    attach(gl, which, internalFormat, buffer, offset, size);
  }

  private static void attach(
      GlContext gl, Selector which, int internalFormat, int buffer, long offset, long size) {
    Texture texture = TextureCommands.selected(gl, which);
    checkEnum(texture.target == TextureTarget.BUFFER);
    Format format = bufferFormat(gl, internalFormat);

    texture.setBuffer(
        buffer == 0 ? null : new BufferRange(gl.shared.buffers.require(buffer), offset, size),
        format);
  }

  /** A format in which a buffer can hold texels. */
  static Format bufferFormat(GlContext gl, int internalFormat) {
    Format format = ImageTarget.format(gl, internalFormat, GL_INVALID_ENUM);
    int bits = Math.max(format.bits(0), format.bits(3));
    checkEnum(format.isSized() && format.isColorRenderable() && !format.isSrgb && bits % 8 == 0);
    return format;
  }

  @Gl({
    "glGenerate{,Texture}Mipmap",
    "glGenerateMipmapOES",
    "glGenerate{Texture,MultiTex}MipmapEXT"
  })
  static void generateMipmap(GlContext gl, Selector which) {
    Texture texture = TextureCommands.selected(gl, which);
    checkEnum(texture.target.hasMipmaps());
    TextureImage base = texture.image(0, texture.baseLevel());
    checkOperation(
        texture.hasEqualFaces(texture.baseLevel()) || texture.target != TextureTarget.CUBE_MAP);
    checkOperation(base == null || (!base.format().isInteger() && base.format().stencilBits == 0));
    gl.finish();
    for (int face = 0; face < texture.target.faces(); face++) {
      Mipmaps.generate(texture, face);
    }
    gl.invalidateDrawState();
  }
}
