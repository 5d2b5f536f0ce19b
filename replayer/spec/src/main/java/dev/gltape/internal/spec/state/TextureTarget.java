package dev.gltape.internal.spec.state;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.spec.call.Extent;
import org.jspecify.annotations.Nullable;

/** The kinds of texture. */
public enum TextureTarget {
  ONE_D(GL_TEXTURE_1D, GL_PROXY_TEXTURE_1D, GL_TEXTURE_BINDING_1D, 1, 1),
  TWO_D(GL_TEXTURE_2D, GL_PROXY_TEXTURE_2D, GL_TEXTURE_BINDING_2D, 2, 2),
  THREE_D(GL_TEXTURE_3D, GL_PROXY_TEXTURE_3D, GL_TEXTURE_BINDING_3D, 3, 3),
  CUBE_MAP(GL_TEXTURE_CUBE_MAP, GL_PROXY_TEXTURE_CUBE_MAP, GL_TEXTURE_BINDING_CUBE_MAP, 2, 2),
  RECTANGLE(GL_TEXTURE_RECTANGLE, GL_PROXY_TEXTURE_RECTANGLE, GL_TEXTURE_BINDING_RECTANGLE, 2, 2),
  ONE_D_ARRAY(GL_TEXTURE_1D_ARRAY, GL_PROXY_TEXTURE_1D_ARRAY, GL_TEXTURE_BINDING_1D_ARRAY, 1, 2),
  TWO_D_ARRAY(GL_TEXTURE_2D_ARRAY, GL_PROXY_TEXTURE_2D_ARRAY, GL_TEXTURE_BINDING_2D_ARRAY, 2, 3),
  BUFFER(GL_TEXTURE_BUFFER, GL_TEXTURE_BUFFER, GL_TEXTURE_BINDING_BUFFER, 1, 1),
  MULTISAMPLE(
      GL_TEXTURE_2D_MULTISAMPLE,
      GL_PROXY_TEXTURE_2D_MULTISAMPLE,
      GL_TEXTURE_BINDING_2D_MULTISAMPLE,
      2,
      2),
  MULTISAMPLE_ARRAY(
      GL_TEXTURE_2D_MULTISAMPLE_ARRAY,
      GL_PROXY_TEXTURE_2D_MULTISAMPLE_ARRAY,
      GL_TEXTURE_BINDING_2D_MULTISAMPLE_ARRAY,
      2,
      3);

  private static final TextureTarget[] ALL = values();

  public final int glName;
  public final int proxy;
  public final int binding;

  /** The axes along which it is filtered and mipmapped. */
  public final int dimensions;

  /** The axes of its images: one more when it has layers. */
  public final int axes;

  TextureTarget(int glName, int proxy, int binding, int dimensions, int axes) {
    this.glName = glName;
    this.proxy = proxy;
    this.binding = binding;
    this.dimensions = dimensions;
    this.axes = axes;
  }

  public static @Nullable TextureTarget find(int glName) {
    for (TextureTarget target : ALL) {
      if (target.glName == glName) {
        return target;
      }
    }
    return null;
  }

  public static @Nullable TextureTarget findByProxy(int proxy) {
    for (TextureTarget target : ALL) {
      if (target.proxy == proxy && target != BUFFER) {
        return target;
      }
    }
    return null;
  }

  /** The size of the mipmap so many levels below an image that has no border. */
  public Extent mipmapSize(Extent size, int levelsDown) {
    return new Extent(
        Math.max(1, size.width() >> levelsDown),
        dimensions > 1 ? Math.max(1, size.height() >> levelsDown) : size.height(),
        dimensions > 2 ? Math.max(1, size.depth() >> levelsDown) : size.depth(),
        axes);
  }

  public int faces() {
    return this == CUBE_MAP ? 6 : 1;
  }

  public boolean isMultisample() {
    return this == MULTISAMPLE || this == MULTISAMPLE_ARRAY;
  }

  public boolean hasMipmaps() {
    return this != RECTANGLE && this != BUFFER && !isMultisample();
  }
}
