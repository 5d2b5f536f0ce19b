package dev.gltape.internal.spec.state;

import dev.gltape.internal.spec.call.Extent;
import dev.gltape.internal.spec.image.Format;
import dev.gltape.internal.spec.image.Texels;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** One level of one face of a texture. */
public final class TextureImage {
  /** With the border. A proxy's are empty. */
  public final Texels texels;

  /** As it was given, border included. */
  public final Extent size;

  /** As it was given, which may be a count of components. */
  public final int internalFormat;

  public final int border;

  /** The blocks that a compressed image was given as. */
  public @Nullable ByteBuffer blocks;

  public TextureImage(Texels texels, Extent size, int internalFormat, int border) {
    this.texels = texels;
    this.size = size;
    this.internalFormat = internalFormat;
    this.border = border;
  }

  public Format format() {
    return texels.format;
  }

  /** The border's width along an axis of a texture of this kind. */
  public int border(TextureTarget target, int axis) {
    return axis < target.dimensions ? border : 0;
  }

  /** The size along an axis, without the border. */
  public int innerSize(TextureTarget target, int axis) {
    int outer = axis == 0 ? size.width() : axis == 1 ? size.height() : size.depth();
    return outer - 2 * border(target, axis);
  }
}
