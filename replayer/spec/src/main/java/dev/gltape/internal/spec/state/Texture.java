package dev.gltape.internal.spec.state;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.spec.image.Format;
import dev.gltape.internal.spec.stage.Arithmetic;
import org.jspecify.annotations.Nullable;

/** A texture object. */
public final class Texture extends GlObject {
  public static final int MAX_LEVELS = 15;

  public final TextureTarget target;
  public final Parameters parameters = Schemas.TEXTURE.create();
  public final Slots slots = new Slots();

  /** 0 unless its storage is immutable. */
  public int immutableLevels;

  /** The store of a buffer texture. */
  public @Nullable BufferRange buffer;

  public Format bufferFormat = Format.of(GL_R8);

  private final @Nullable TextureImage[] images;
  private int version;

  public Texture(int name, TextureTarget target) {
    super(name);
    this.target = target;
    images = new TextureImage[target.faces() * MAX_LEVELS];
    if (target == TextureTarget.RECTANGLE) {
      parameters.put(GL_TEXTURE_MIN_FILTER, 0, GL_LINEAR);
      for (int wrap : new int[] {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R}) {
        parameters.put(wrap, 0, GL_CLAMP_TO_EDGE);
      }
    }
  }

  public @Nullable TextureImage image(int face, int level) {
    return level >= 0 && level < MAX_LEVELS ? images[face * MAX_LEVELS + level] : null;
  }

  public void setImage(int face, int level, @Nullable TextureImage image) {
    images[face * MAX_LEVELS + level] = image;
    version++;
  }

  public void setBuffer(@Nullable BufferRange range, Format format) {
    buffer = range;
    bufferFormat = format;
    version++;
  }

  /** Whether every face has an image at this level, all of one size and format. */
  public boolean hasEqualFaces(int level) {
    TextureImage first = image(0, level);
    for (int face = 0; face < target.faces(); face++) {
      TextureImage image = image(face, level);
      if (first == null
          || image == null
          || !image.size.equals(first.size)
          || image.format() != first.format()) {
        return false;
      }
    }
    return true;
  }

  /** Goes up when an image is replaced or a parameter changes. */
  public int version() {
    return version + parameters.version();
  }

  public int baseLevel() {
    int base = parameters.getInt(GL_TEXTURE_BASE_LEVEL);
    return immutableLevels == 0 ? base : Math.min(base, immutableLevels - 1);
  }

  /** The last level of a full set of mipmaps that starts with this image at the base level. */
  public int lastLevel(TextureImage base) {
    int largest = 1;
    for (int axis = 0; axis < target.dimensions; axis++) {
      largest = Math.max(largest, base.innerSize(target, axis));
    }
    int limit = parameters.getInt(GL_TEXTURE_MAX_LEVEL);
    if (immutableLevels > 0) {
      limit = Arithmetic.clamp(limit, baseLevel(), immutableLevels - 1);
    }
    int last = baseLevel() + 31 - Integer.numberOfLeadingZeros(largest);
    return Math.min(Math.min(last, limit), MAX_LEVELS - 1);
  }

  /** The size along an axis, without the border, of the mipmap so many levels below an image. */
  public int mipmapSize(TextureImage base, int axis, int levelsDown) {
    int size = base.innerSize(target, axis);
    return axis < target.dimensions ? Math.max(1, size >> levelsDown) : size;
  }

  /** Whether every face has each level from the base to the last, in the right size and format. */
  public boolean isConsistent(TextureImage base, int lastLevel) {
    for (int level = baseLevel(); level <= lastLevel; level++) {
      for (int face = 0; face < target.faces(); face++) {
        TextureImage image = image(face, level);
        if (image == null || image.format() != base.format() || image.border != base.border) {
          return false;
        }
        for (int axis = 0; axis < 3; axis++) {
          if (image.innerSize(target, axis) != mipmapSize(base, axis, level - baseLevel())) {
            return false;
          }
        }
      }
    }
    return lastLevel >= baseLevel() && !base.size.isEmpty();
  }
}
