package dev.gltape.internal.spec.texture;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.spec.call.Extent;
import dev.gltape.internal.spec.image.Format;
import dev.gltape.internal.spec.image.PixelLayout;
import dev.gltape.internal.spec.image.Texels;
import dev.gltape.internal.spec.stage.Sampler;
import dev.gltape.internal.spec.state.BufferRange;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.Parameters;
import dev.gltape.internal.spec.state.Texture;
import dev.gltape.internal.spec.state.TextureImage;
import dev.gltape.internal.spec.state.TextureTarget;
import dev.gltape.internal.spec.state.TextureUnit;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Makes the samplers that draws use. */
public final class Samplers {
  /** All that a texture's sampler depends on. */
  private record Key(
      int textureVersion,
      Parameters sampling,
      int samplingVersion,
      float unitBias,
      boolean seamless,
      int depthMode,
      @Nullable BufferRange buffer,
      int bufferVersion) {}

  /** A texture's last sampler. */
  private static final class Cache {
    @Nullable Key key;
    Sampler sampler = IncompleteSampler.INSTANCE;
  }

  private Samplers() {}

  /** The sampler of a unit's texture: the same instance for as long as nothing in it changes. */
  public static Sampler bound(GlContext gl, int unitIndex, TextureTarget target) {
    TextureUnit unit = gl.units[unitIndex];
    Texture texture = unit.bound(target);
    Parameters sampling = unit.sampler == null ? texture.parameters : unit.sampler.parameters;
    Key key =
        new Key(
            texture.version(),
            sampling,
            sampling.version(),
            unit.environment.getFloat(GL_TEXTURE_LOD_BIAS),
            gl.isEs() || gl.state.isEnabled(GL_TEXTURE_CUBE_MAP_SEAMLESS),
            depthMode(gl, texture),
            texture.buffer,
            texture.buffer == null ? 0 : texture.buffer.buffer().version);
    Cache cache = texture.slots.get(Cache.class, Cache::new);
    if (!key.equals(cache.key)) {
      cache.key = key;
      cache.sampler = create(texture, key);
    }
    return cache.sampler;
  }

  public static boolean isComplete(Sampler sampler) {
    return sampler != IncompleteSampler.INSTANCE;
  }

  /** The base format as which a depth texture is read. */
  public static int depthMode(GlContext gl, Texture texture) {
    TextureImage base = texture.image(0, texture.baseLevel());
    boolean es2Style = gl.isEs() && base != null && !base.format().isSized();
    return gl.isCompat() || es2Style ? texture.parameters.getInt(GL_DEPTH_TEXTURE_MODE) : GL_RED;
  }

  private static Sampler create(Texture texture, Key key) {
    TextureImage base =
        key.buffer != null
            ? copyOf(key.buffer, texture.bufferFormat)
            : texture.image(0, texture.baseLevel());
    if (base == null) {
      return IncompleteSampler.INSTANCE;
    }
    int minFilter = key.sampling.getInt(GL_TEXTURE_MIN_FILTER);
    boolean mipmapped =
        texture.target.hasMipmaps() && minFilter != GL_NEAREST && minFilter != GL_LINEAR;
    int last = mipmapped ? texture.lastLevel(base) : texture.baseLevel();
    boolean nearest =
        key.sampling.getInt(GL_TEXTURE_MAG_FILTER) == GL_NEAREST
            && (minFilter == GL_NEAREST || minFilter == GL_NEAREST_MIPMAP_NEAREST);
    boolean filtered = key.buffer == null && !texture.target.isMultisample();
    if ((key.buffer == null && !texture.isConsistent(base, last))
        || (filtered && base.format().isInteger() && !nearest)) {
      return IncompleteSampler.INSTANCE;
    }
    // A shader may fetch from levels that filtering does not use.
    if (texture.target.hasMipmaps() && texture.isConsistent(base, texture.lastLevel(base))) {
      last = texture.lastLevel(base);
    }
    int faces = texture.target.faces();
    Level[][] levels = new Level[last - texture.baseLevel() + 1][faces];
    for (int level = 0; level < levels.length; level++) {
      for (int face = 0; face < faces; face++) {
        TextureImage image = texture.image(face, texture.baseLevel() + level);
        levels[level][face] = new Level(image == null ? base : image, texture.target);
      }
    }
    TexelFilter filter = new TexelFilter(texture.target, base.format(), key.sampling, key.seamless);
    return new TextureSampler(texture, levels, key.sampling, filter, key.unitBias, key.depthMode);
  }

  /** A buffer texture's texels, copied so that queued drawing does not see later changes. */
  private static TextureImage copyOf(BufferRange range, Format format) {
    PixelLayout layout = PixelLayout.matching(format);
    ByteBuffer bytes = range.bytes();
    int count = bytes.limit() / layout.pixelBytes;
    Texels texels = new Texels(format, count, 1, 1, 1);
    double[] texel = new double[4];
    for (int i = 0; i < count; i++) {
      layout.read(bytes, i * layout.pixelBytes, texel, 0);
      texels.set(i, texel, 0);
    }
    return new TextureImage(texels, new Extent(count, 1, 1, 1), format.internalFormat, 0);
  }
}
