package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.spec.call.GlError.*;

import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.spec.call.Extent;
import dev.gltape.internal.spec.call.Offset;
import dev.gltape.internal.spec.call.Selector;
import dev.gltape.internal.spec.image.Format;
import dev.gltape.internal.spec.image.Texels;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.Texture;
import dev.gltape.internal.spec.state.TextureImage;
import dev.gltape.internal.spec.state.TextureTarget;
import dev.gltape.internal.table.ConstantTable;
import dev.gltape.internal.table.StateVariable.Api;
import java.util.EnumMap;
import java.util.Map;

/**
 * The face of a texture, or the proxy, that an image command names.
 *
 * @param facesAreLayers whether a cube map was named as a whole, so that z picks the face
 */
record ImageTarget(Texture texture, int face, boolean isProxy, boolean facesAreLayers) {
  private static final int[] BY_COMPONENT_COUNT = {
    GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_RGB, GL_RGBA
  };

  private static final class Proxies {
    final Map<TextureTarget, Texture> textures = new EnumMap<>(TextureTarget.class);
  }

  static ImageTarget of(GlContext gl, Selector which) {
    int value = which.value();
    TextureTarget proxy = which.isName() ? null : TextureTarget.findByProxy(value);
    if (proxy != null && !gl.isEs()) {
      Map<TextureTarget, Texture> proxies = gl.slots.get(Proxies.class, Proxies::new).textures;
      return new ImageTarget(
          proxies.computeIfAbsent(proxy, target -> new Texture(0, target)), 0, true, false);
    }
    int face = value - GL_TEXTURE_CUBE_MAP_POSITIVE_X;
    if (!which.isName() && face >= 0 && face < 6) {
      return new ImageTarget(
          TextureCommands.selected(gl, which, TextureTarget.CUBE_MAP), face, false, false);
    }
    Texture texture = TextureCommands.selected(gl, which);
    return new ImageTarget(texture, 0, false, texture.target == TextureTarget.CUBE_MAP);
  }

  /** For a command that gives texels, whose size has so many axes. */
  static ImageTarget of(GlContext gl, Selector which, int axes) {
    ImageTarget image = of(gl, which);
    TextureTarget target = image.target();
    boolean fits = image.facesAreLayers ? which.isName() && axes == 3 : axes == target.axes;
    check(
        fits && target != TextureTarget.BUFFER && !target.isMultisample(),
        which.isName() ? GL_INVALID_OPERATION : GL_INVALID_ENUM);
    return image;
  }

  TextureTarget target() {
    return texture.target;
  }

  /** The format of an internal format, or the error given. */
  static Format format(GlContext gl, int internalFormat, int error) {
    boolean count = internalFormat >= 1 && internalFormat <= 4 && gl.isCompat();
    Format format =
        Format.find(
            count
                ? BY_COMPONENT_COUNT[internalFormat - 1]
                : gl.isEs() && internalFormat == GL_BGRA ? GL_RGBA : internalFormat);
    String name = format == null ? ConstantTable.name(internalFormat, "InternalFormat") : "";
    if (name.contains("BPTC")
        || name.contains("ASTC")
        || name.contains("PVRTC")
        || name.contains("FXT1")
        || name.contains("LATC")) {
      throw TargetException.unsupported("spec does not support the format " + name);
    }
    check(gl.api != Api.CORE || !present(format, error).isLegacy(), error);
    return present(format, error);
  }

  private int maxSize(GlContext gl) {
    return gl.state.getInt(
        switch (target()) {
          case THREE_D -> GL_MAX_3D_TEXTURE_SIZE;
          case CUBE_MAP -> GL_MAX_CUBE_MAP_TEXTURE_SIZE;
          case RECTANGLE -> GL_MAX_RECTANGLE_TEXTURE_SIZE;
          default -> GL_MAX_TEXTURE_SIZE;
        });
  }

  int checkLevel(GlContext gl, int level) {
    return checkIndex(
        level,
        target().hasMipmaps() ? Integer.SIZE - Integer.numberOfLeadingZeros(maxSize(gl)) : 1);
  }

  /**
   * Raises the errors of a new image. Returns false for one that a proxy should report as too
   * large.
   */
  boolean accepts(GlContext gl, int level, Format format, Extent size, int border) {
    checkLevel(gl, level);
    checkValue(
        !size.isNegative()
            && (border == 0
                || (border == 1 && gl.isCompat() && target() != TextureTarget.RECTANGLE)));
    checkOperation(format.isColor() || target() != TextureTarget.THREE_D);
    check(
        !format.isCompressed() || (target().dimensions == 2 && target().hasMipmaps()),
        GL_INVALID_ENUM);
    checkOperation(texture.immutableLevels == 0 && !(format.isCompressed() && border != 0));
    int[] sides = {size.width(), size.height(), size.depth()};
    boolean fits = target() != TextureTarget.CUBE_MAP || sides[0] == sides[1];
    for (int axis = 0; axis < target().axes; axis++) {
      int inner = sides[axis] - 2 * border;
      fits &=
          axis < target().dimensions
              ? inner >= 0 && inner <= maxSize(gl) >> level
              : sides[axis] <= gl.state.getInt(GL_MAX_ARRAY_TEXTURE_LAYERS);
    }
    checkValue(fits || isProxy);
    return fits && (!isProxy || (long) sides[0] * sides[1] * sides[2] <= Texels.MAX_WORDS);
  }

  /** Replaces a level with new storage, which for a proxy is empty. */
  TextureImage define(
      GlContext gl,
      int level,
      int internalFormat,
      Format format,
      Extent size,
      int border,
      int samples) {
    Texels texels =
        isProxy
            ? new Texels(format, 0, 0, 0, samples)
            : new Texels(format, size.width(), size.height(), size.depth(), samples);
    TextureImage image = new TextureImage(texels, size, internalFormat, border);
    texture.setImage(face, level, image);
    gl.invalidateDrawState();
    return image;
  }

  /** The image that a subimage command changes, or the errors of its bounds. */
  TextureImage containing(GlContext gl, int level, Offset at, Extent size) {
    checkEnum(!isProxy);
    checkLevel(gl, level);
    checkValue(!size.isNegative());
    TextureImage image = present(texture.image(face, level), GL_INVALID_OPERATION);
    int[] starts = {at.x(), at.y(), at.z()};
    int[] sides = {size.width(), size.height(), size.depth()};
    for (int axis = 0; axis < 3; axis++) {
      int border = image.border(target(), axis);
      int inner = axis == 2 && facesAreLayers ? 6 : image.innerSize(target(), axis);
      checkValue(starts[axis] >= -border && (long) starts[axis] + sides[axis] <= inner + border);
      boolean aligned =
          starts[axis] % 4 == 0 && (sides[axis] % 4 == 0 || starts[axis] + sides[axis] == inner);
      checkOperation(aligned || axis == 2 || !image.format().isCompressed());
    }
    checkOperation(!facesAreLayers || texture.hasEqualFaces(level));
    return image;
  }

  /** The image that holds a layer. */
  TextureImage image(int level, int z) {
    return present(texture.image(facesAreLayers ? z : face, level), GL_INVALID_OPERATION);
  }

  /** The position of a texel in its image's storage. */
  int index(TextureImage image, int x, int y, int z) {
    return image.texels.index(
        x + image.border(target(), 0),
        y + image.border(target(), 1),
        facesAreLayers ? 0 : z + image.border(target(), 2));
  }

  /** The corner of an image, border included. */
  Offset corner(TextureImage image) {
    return new Offset(
        -image.border(target(), 0), -image.border(target(), 1), -image.border(target(), 2));
  }
}
