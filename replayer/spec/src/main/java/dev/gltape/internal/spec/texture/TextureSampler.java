package dev.gltape.internal.spec.texture;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.gl.GL.GL_ALPHA;
import static dev.gltape.internal.gl.GL.GL_INTENSITY;
import static dev.gltape.internal.gl.GL.GL_LINEAR;
import static dev.gltape.internal.gl.GL.GL_LINEAR_MIPMAP_LINEAR;
import static dev.gltape.internal.gl.GL.GL_LUMINANCE;
import static dev.gltape.internal.gl.GL.GL_NEAREST;
import static dev.gltape.internal.gl.GL.GL_NEAREST_MIPMAP_LINEAR;
import static dev.gltape.internal.gl.GL.GL_ONE;
import static dev.gltape.internal.gl.GL.GL_RED;
import static dev.gltape.internal.gl.GL.GL_TEXTURE_LOD_BIAS;
import static dev.gltape.internal.gl.GL.GL_TEXTURE_MAG_FILTER;
import static dev.gltape.internal.gl.GL.GL_TEXTURE_MAX_LOD;
import static dev.gltape.internal.gl.GL.GL_TEXTURE_MIN_FILTER;
import static dev.gltape.internal.gl.GL.GL_TEXTURE_MIN_LOD;
import static dev.gltape.internal.gl.GL.GL_TEXTURE_SWIZZLE_R;
import static dev.gltape.internal.gl.GL.GL_ZERO;
import static dev.gltape.internal.spec.stage.Arithmetic.clamp;

import dev.gltape.internal.glsl.runtime.ShaderMath;
import dev.gltape.internal.spec.image.Format;
import dev.gltape.internal.spec.stage.Arithmetic;
import dev.gltape.internal.spec.stage.FragmentBatch;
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
  private static final ThreadLocal<float[][]> COARSER_LEVEL =
      ThreadLocal.withInitial(() -> new float[4][FragmentBatch.LANES]);

  private final TextureTarget target;
  private final Format format;

  /** From the base level on, by face. */
  private final Level[][] levels;

  private final TexelFilter filter;
  private final @Nullable ByteFilter byteFilter;
  private final boolean blendsLevels;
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
    int minFilter = sampling.getInt(GL_TEXTURE_MIN_FILTER);
    blendsLevels = minFilter == GL_NEAREST_MIPMAP_LINEAR || minFilter == GL_LINEAR_MIPMAP_LINEAR;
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
    long rest = lookup.count == 0 ? 0 : lookup.mask & firstLanes(lookup.count);
    while (rest != 0) {
      int first = Long.numberOfTrailingZeros(rest);
      float lambda = usesDetail ? lookup.lambda[first] : 0;
      int end = usesDetail ? first + 1 : lookup.count;
      while (end < lookup.count && lookup.lambda[end] == lambda) {
        end++;
      }
      sample(lookup, rest & firstLanes(end), lambda);
      rest &= ~firstLanes(end);
    }
  }

  private static long firstLanes(int count) {
    return -1L >>> (Long.SIZE - count);
  }

  /** Samples lanes that have the same level of detail. */
  private void sample(Lookup lookup, long lanes, float lambda) {
    boolean linear = lambda > 0 ? minLinear : magLinear;
    int level = 0;
    float next = 0;
    if (lambda > 0 && mipmapped) {
      level = blendsLevels ? (int) lambda : -Arithmetic.floor(0.5f - lambda);
      next = blendsLevels ? lambda - level : 0;
    }
    if (byteFilter == null || (lookup.offset[0] | lookup.offset[1]) != 0) {
      for (long rest = lanes; rest != 0; rest &= rest - 1) {
        filterLane(level, next, linear, lookup, Long.numberOfTrailingZeros(rest));
      }
      return;
    }
    byteFilter.filter(levels[level][0], linear, lookup, lanes, lookup.result);
    if (next > 0) {
      float[][] coarserLevel = COARSER_LEVEL.get();
      byteFilter.filter(levels[level + 1][0], linear, lookup, lanes, coarserLevel);
      for (int c = 0; c < 4; c++) {
        float[] result = lookup.result[c];
        float[] coarser = coarserLevel[c];
        for (long rest = lanes; rest != 0; rest &= rest - 1) {
          int lane = Long.numberOfTrailingZeros(rest);
          result[lane] += next * (coarser[lane] - result[lane]);
        }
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

  /** Finds each lane's level of detail, limited to the range in which it makes a difference. */
  private void findDetail(Lookup lookup) {
    float[] given = lookup.lod;
    float highest = mipmapped ? levels.length - 1 : 1;
    float base = 0;
    float lambda = 0;
    for (int lane = 0; lane < lookup.count; lane++) {
      boolean ownBase = lookup.detail != Lookup.Detail.QUADS || (lane & 3) == 0;
      float extra = given == null ? 0 : given[lane];
      if (lookup.detail == Lookup.Detail.EXPLICIT) {
        base = extra;
        extra = 0;
      } else if (ownBase) {
        float rhoSquared = Math.max(stepSquared(lookup, lane, 1), stepSquared(lookup, lane, 2));
        base = (float) (0.5 * ShaderMath.log2(rhoSquared));
      }
      if (ownBase || given != null) {
        double biased = base + clamp(bias + extra, -MAX_BIAS, MAX_BIAS);
        lambda = (float) clamp(clamp(biased, minLod, maxLod), 0, highest);
      }
      lookup.lambda[lane] = lambda;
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
