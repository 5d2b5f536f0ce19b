package dev.gltape.internal.spec.texture;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.spec.stage.Arithmetic.clamp;

import dev.gltape.internal.spec.image.Format;
import dev.gltape.internal.spec.stage.Arithmetic;
import dev.gltape.internal.spec.stage.Lookup;
import dev.gltape.internal.spec.stage.Sampler;
import dev.gltape.internal.spec.state.Parameters;
import dev.gltape.internal.spec.state.Texture;
import dev.gltape.internal.spec.state.TextureTarget;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Samples a complete texture: finds the level of detail, chooses levels, and swizzles. */
final class TextureSampler implements Sampler {
  private static final float MAX_BIAS = 16;
  private static final int ZERO = -1;
  private static final int ONE = -2;

  private final TextureTarget target;
  private final Format format;

  /** From the base level on, by face. */
  private final Level[][] levels;

  private final TexelFilter filter;
  private final @Nullable ByteFilter byteFilter;
  private final int minFilter;
  private final boolean magLinear;
  private final boolean minLinear;
  private final boolean mipmapped;
  private final float bias;
  private final float minLod;
  private final float maxLod;

  /** For each result, the texel's component, or {@link #ZERO} or {@link #ONE}. */
  private final int[] swizzle = new int[4];

  TextureSampler(
      Texture texture,
      Level[][] levels,
      Parameters sampling,
      TexelFilter filter,
      float unitBias,
      int depthMode) {
    target = texture.target;
    format = levels[0][0].texels.format;
    this.levels = levels;
    this.filter = filter;
    minFilter = sampling.getInt(GL_TEXTURE_MIN_FILTER);
    magLinear = sampling.getInt(GL_TEXTURE_MAG_FILTER) == GL_LINEAR;
    // The constants of the linear filters are the odd ones.
    minLinear = (minFilter & 1) != 0;
    mipmapped = minFilter != GL_NEAREST && minFilter != GL_LINEAR && levels.length > 1;
    bias = sampling.getFloat(GL_TEXTURE_LOD_BIAS) + unitBias;
    minLod = sampling.getFloat(GL_TEXTURE_MIN_LOD);
    maxLod = sampling.getFloat(GL_TEXTURE_MAX_LOD);
    int[] components =
        format.isColor()
            ? new int[] {0, 1, 2, 3}
            : format.depthBits > 0 ? depthComponents(depthMode) : new int[] {1, ZERO, ZERO, ONE};
    for (int c = 0; c < 4; c++) {
      int source = texture.parameters.getInt(GL_TEXTURE_SWIZZLE_R + c);
      swizzle[c] = source == GL_ZERO ? ZERO : source == GL_ONE ? ONE : components[source - GL_RED];
    }
    boolean plain =
        Arrays.equals(swizzle, new int[] {0, 1, 2, 3}) && filter.readsPlainBytes(levels[0][0]);
    byteFilter = plain ? new ByteFilter(filter.repeats(0), filter.repeats(1)) : null;
  }

  private static int[] depthComponents(int depthMode) {
    return switch (depthMode) {
      case GL_LUMINANCE -> new int[] {0, 0, 0, ONE};
      case GL_INTENSITY -> new int[] {0, 0, 0, 0};
      case GL_ALPHA -> new int[] {ZERO, ZERO, ZERO, 0};
      default -> new int[] {0, ZERO, ZERO, ONE};
    };
  }

  @Override
  public boolean usesDetail() {
    return mipmapped || minLinear != magLinear;
  }

  @Override
  public void sample(Lookup lookup) {
    boolean usesDetail = usesDetail();
    if (usesDetail) {
      findDetail(lookup);
    }
    ByteFilter bytes = (lookup.offset[0] | lookup.offset[1]) == 0 ? byteFilter : null;
    boolean blendsLevels =
        minFilter == GL_NEAREST_MIPMAP_LINEAR || minFilter == GL_LINEAR_MIPMAP_LINEAR;
    for (int lane = 0; lane < lookup.count; lane++) {
      if (((lookup.mask >>> lane) & 1) == 0) {
        continue;
      }
      float lambda = usesDetail ? lookup.lambda[lane] : 0;
      boolean linear = lambda > 0 ? minLinear : magLinear;
      int level = 0;
      float next = 0;
      if (lambda > 0 && mipmapped) {
        lambda = Math.min(lambda, levels.length - 1);
        level = blendsLevels ? (int) lambda : -Arithmetic.floor(0.5f - lambda);
        next = blendsLevels ? lambda - level : 0;
      }
      if (bytes == null) {
        filterLane(level, next, linear, lookup, lane);
        continue;
      }
      bytes.filter(levels[level][0], linear, 1, lookup, lane);
      if (next > 0) {
        bytes.filter(levels[level + 1][0], linear, next, lookup, lane);
      }
    }
  }

  private void filterLane(int level, float next, boolean linear, Lookup lookup, int lane) {
    Arrays.fill(lookup.texel, 0);
    filter.accumulate(levels[level], linear, 1 - next, lookup, lane);
    if (next > 0) {
      filter.accumulate(levels[level + 1], linear, next, lookup, lane);
    }
    deliver(TexelFilter.SUM, lookup, lane);
  }

  private void deliver(int at, Lookup lookup, int lane) {
    boolean integer = format.kind == Format.Kind.INT || format.kind == Format.Kind.UINT;
    for (int c = 0; c < 4; c++) {
      double value = swizzle[c] >= 0 ? lookup.texel[at + swizzle[c]] : swizzle[c] == ONE ? 1 : 0;
      lookup.result[c][lane] = integer ? Float.intBitsToFloat((int) (long) value) : (float) value;
    }
  }

  private void findDetail(Lookup lookup) {
    float[] given = lookup.lod;
    float base = 0;
    for (int lane = 0; lane < lookup.count; lane++) {
      float extra = given == null ? 0 : given[lane];
      if (lookup.detail == Lookup.Detail.EXPLICIT) {
        base = extra;
        extra = 0;
      } else if (lookup.detail == Lookup.Detail.GRADIENTS || (lane & 3) == 0) {
        float rhoSquared = Math.max(stepSquared(lookup, lane, 1), stepSquared(lookup, lane, 2));
        base = (float) (0.5 * Arithmetic.log2(rhoSquared));
      }
      lookup.lambda[lane] =
          (float) clamp(base + clamp(bias + extra, -MAX_BIAS, MAX_BIAS), minLod, maxLod);
    }
  }

  /** The squared distance in texels to the next pixel in x (neighbour 1) or in y (neighbour 2). */
  private float stepSquared(Lookup lookup, int lane, int neighbour) {
    Level base = levels[0][0];
    float ds = derivative(lookup, 0, lane, neighbour);
    float dt = target.dimensions > 1 ? derivative(lookup, 1, lane, neighbour) : 0;
    float dr = 0;
    if (target == TextureTarget.THREE_D) {
      dr = derivative(lookup, 2, lane, neighbour) * base.depth;
    } else if (target == TextureTarget.RECTANGLE) {
      return ds * ds + dt * dt;
    } else if (target == TextureTarget.CUBE_MAP) {
      float dz = derivative(lookup, 2, lane, neighbour);
      float faceDs = faceDerivative(lookup, lane, 0, ds, dt, dz);
      dt = faceDerivative(lookup, lane, 1, ds, dt, dz);
      ds = faceDs;
    }
    float du = ds * base.width;
    float dv = dt * base.height;
    return du * du + dv * dv + dr * dr;
  }

  private static float derivative(Lookup lookup, int axis, int lane, int neighbour) {
    if (lookup.detail == Lookup.Detail.GRADIENTS) {
      return (neighbour == 1 ? lookup.dx : lookup.dy)[axis][lane];
    }
    return lookup.coordinates[axis][lane + neighbour] - lookup.coordinates[axis][lane];
  }

  private static float faceDerivative(
      Lookup lookup, int lane, int axis, float dx, float dy, float dz) {
    float x = lookup.coordinates[0][lane];
    float y = lookup.coordinates[1][lane];
    float z = lookup.coordinates[2][lane];
    int face = CubeMap.face(x, y, z);
    float major = CubeMap.major(face, x, y, z);
    float numerator =
        CubeMap.across(face, axis, dx, dy, dz) * major
            - CubeMap.across(face, axis, x, y, z) * CubeMap.major(face, dx, dy, dz);
    return 0.5f * numerator / (major * major);
  }

  @Override
  public void fetch(int i, int j, int k, int levelOrSample, Lookup lookup, int lane) {
    int level = target.isMultisample() ? 0 : levelOrSample;
    int sample = target.isMultisample() ? levelOrSample : 0;
    Arrays.fill(lookup.texel, 0);
    if (level >= 0 && level < levels.length) {
      Level image = levels[level][0];
      int index = image.index(i, j, k);
      if (index >= 0 && sample >= 0 && sample < image.texels.samples) {
        filter.read(image, index + sample, lookup.texel);
      }
    }
    deliver(0, lookup, lane);
  }

  @Override
  public int size(int level, int axis) {
    int size = levels[0][0].size(axis);
    return axis < target.dimensions && level > 0 ? Math.max(1, size >> Math.min(level, 31)) : size;
  }

  @Override
  public boolean reads(Object texels) {
    for (Level[] faces : levels) {
      for (Level level : faces) {
        if (level.texels == texels) {
          return true;
        }
      }
    }
    return false;
  }
}
