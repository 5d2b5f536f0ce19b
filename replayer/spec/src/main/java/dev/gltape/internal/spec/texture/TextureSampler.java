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
import static dev.gltape.internal.gl.GL.GL_TEXTURE_MAG_FILTER;
import static dev.gltape.internal.gl.GL.GL_TEXTURE_MIN_FILTER;
import static dev.gltape.internal.gl.GL.GL_TEXTURE_SWIZZLE_R;
import static dev.gltape.internal.gl.GL.GL_ZERO;

import dev.gltape.internal.glsl.runtime.ShaderMath;
import dev.gltape.internal.spec.image.Format;
import dev.gltape.internal.spec.stage.Arithmetic;
import dev.gltape.internal.spec.stage.Lookup;
import dev.gltape.internal.spec.stage.Masks;
import dev.gltape.internal.spec.stage.Sampler;
import dev.gltape.internal.spec.state.Parameters;
import dev.gltape.internal.spec.state.Texture;
import dev.gltape.internal.spec.state.TextureTarget;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Samples a complete texture: chooses levels and filters by the level of detail, and swizzles. */
final class TextureSampler implements Sampler {
  private static final int MAGNIFIED = -1;
  private static final int ZERO = -1;
  private static final int ONE = -2;

  private final TextureTarget target;
  private final Format format;

  /** From the base level on, by face. */
  private final Level[][] levels;

  private final TexelFilter filter;
  private final @Nullable PlaneFilter planeFilter;
  private final boolean blendsLevels;
  private final boolean magLinear;
  private final boolean minLinear;
  private final boolean mipmapped;
  private final LevelOfDetail detail;

  /** For each result, the texel's component, or {@link #ZERO} or {@link #ONE}. */
  private final int[] swizzle = new int[4];

  private final boolean swizzles;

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
    detail =
        new LevelOfDetail(
            target, levels[0][0], sampling, unitBias, mipmapped ? levels.length - 1 : 1);

    int[] components =
        format.isColor()
            ? new int[] {0, 1, 2, 3}
            : format.depthBits > 0 ? depthComponents(depthMode) : new int[] {1, ZERO, ZERO, ONE};
    for (int c = 0; c < 4; c++) {
      int source = texture.parameters.getInt(GL_TEXTURE_SWIZZLE_R + c);
      swizzle[c] = source == GL_ZERO ? ZERO : source == GL_ONE ? ONE : components[source - GL_RED];
    }
    swizzles = !Arrays.equals(swizzle, new int[] {0, 1, 2, 3});
    planeFilter = filter.forPlanes(levels[0][0]);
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
    long wanted = lookup.mask & Masks.first(lookup.count);
    if (!usesDetail()) {
      sample(lookup, wanted, 0, magLinear, 0);
      return;
    }
    detail.find(lookup);
    for (long rest = wanted; rest != 0; ) {
      int level = level(lookup.lambda[Long.numberOfTrailingZeros(rest)]);
      long same = 0;
      long between = 0;
      for (long others = rest; others != 0; others &= others - 1) {
        int lane = Long.numberOfTrailingZeros(others);
        float lambda = lookup.lambda[lane];
        if (level(lambda) == level) {
          same |= 1L << lane;
          between |= lambda > level ? 1L << lane : 0;
        }
      }
      boolean minified = level != MAGNIFIED;
      sample(
          lookup,
          same,
          Math.max(level, 0),
          minified ? minLinear : magLinear,
          minified && mipmapped && blendsLevels ? between : 0);
      rest &= ~same;
    }
  }

  /** The only level that is read, or the larger of two; or {@link #MAGNIFIED}. */
  private int level(float lambda) {
    if (!(lambda > 0)) {
      return MAGNIFIED;
    }
    return !mipmapped ? 0 : blendsLevels ? (int) lambda : -Arithmetic.floor(0.5f - lambda);
  }

  /** Samples lanes in one level. Those that are {@code between} also take from the next. */
  private void sample(Lookup lookup, long lanes, int level, boolean linear, long between) {
    long done = 0;
    if (planeFilter != null && (lookup.offset[0] | lookup.offset[1]) == 0) {
      done = samplePlanes(planeFilter, lookup, lanes, level, linear, between);
    }
    for (long rest = lanes & ~done; rest != 0; rest &= rest - 1) {
      int lane = Long.numberOfTrailingZeros(rest);
      float next = ((between >>> lane) & 1) != 0 ? lookup.lambda[lane] - level : 0;
      Arrays.fill(lookup.texel, 0);
      filter.accumulate(levels[level], linear, 1 - next, lookup, lane);
      if (next > 0) {
        filter.accumulate(levels[level + 1], linear, next, lookup, lane);
      }
      deliver(TexelFilter.SUM, lookup, lane);
    }
  }

  /** Returns the lanes that it could do. */
  private long samplePlanes(
      PlaneFilter planes, Lookup lookup, long lanes, int level, boolean linear, long between) {
    float[][] place = target == TextureTarget.TWO_D ? lookup.coordinates : lookup.projected;
    long done = 0;
    for (long rest = lanes; rest != 0; ) {
      int face = faceOf(lookup, Long.numberOfTrailingZeros(rest));
      long onFace = target == TextureTarget.TWO_D ? rest : project(lookup, face, linear, rest);
      rest &= ~onFace;
      long both = onFace & between;
      if (both != 0) {
        both = planes.within(levels[level + 1][face], linear, place[0], place[1], both);
      }
      long able =
          both | planes.within(levels[level][face], linear, place[0], place[1], onFace & ~between);
      planes.filter(
          levels[level][face], linear, place[0], place[1], lookup.reference, able, lookup.result);
      if (both != 0) {
        planes.filter(
            levels[level + 1][face],
            linear,
            place[0],
            place[1],
            lookup.reference,
            both,
            lookup.coarser);
        blendLevels(lookup, both, level);
      }
      done |= able;
    }
    if (swizzles) {
      swizzle(lookup, done);
    }
    return done;
  }

  private void swizzle(Lookup lookup, long lanes) {
    float[][] filtered = lookup.coarser;
    for (int c = 0; c < 4; c++) {
      System.arraycopy(lookup.result[c], 0, filtered[c], 0, lookup.count);
    }
    for (int c = 0; c < 4; c++) {
      int source = swizzle[c];
      float[] result = lookup.result[c];
      for (long rest = source == c ? 0 : lanes; rest != 0; rest &= rest - 1) {
        int lane = Long.numberOfTrailingZeros(rest);
        result[lane] = source >= 0 ? filtered[source][lane] : source == ONE ? 1 : 0;
      }
    }
  }

  private int faceOf(Lookup lookup, int lane) {
    float[][] given = lookup.coordinates;
    return target == TextureTarget.CUBE_MAP
        ? CubeMap.face(given[0][lane], given[1][lane], given[2][lane])
        : 0;
  }

  /** Gives the lanes that are on a face coordinates from 0 to 1 across it, and returns them. */
  private long project(Lookup lookup, int face, boolean linear, long lanes) {
    long onFace = 0;
    for (long rest = lanes; rest != 0; rest &= rest - 1) {
      int lane = Long.numberOfTrailingZeros(rest);
      if (faceOf(lookup, lane) == face) {
        onFace |= 1L << lane;
        lookup.projected[0][lane] = projected(lookup, face, linear, 0, lane);
        lookup.projected[1][lane] = projected(lookup, face, linear, 1, lane);
      }
    }
    return onFace;
  }

  private float projected(Lookup lookup, int face, boolean linear, int axis, int lane) {
    float[][] given = lookup.coordinates;
    if (target == TextureTarget.CUBE_MAP) {
      return CubeMap.project(face, axis, given[0][lane], given[1][lane], given[2][lane]);
    }
    if (target == TextureTarget.RECTANGLE) {
      // From the texel's centre, the division cannot round into its neighbour.
      float texels = linear ? given[axis][lane] : ShaderMath.floor(given[axis][lane]) + 0.5f;
      return texels / levels[0][0].size(axis);
    }
    return axis == 0 ? given[0][lane] : 0.5f;
  }

  private static void blendLevels(Lookup lookup, long lanes, int level) {
    float[][] finer = lookup.result;
    float[][] coarser = lookup.coarser;
    for (long rest = lanes; rest != 0; rest &= rest - 1) {
      int lane = Long.numberOfTrailingZeros(rest);
      float next = lookup.lambda[lane] - level;
      for (int c = 0; c < 4; c++) {
        finer[c][lane] += next * (coarser[c][lane] - finer[c][lane]);
      }
    }
  }

  private void deliver(int at, Lookup lookup, int lane) {
    boolean integer = format.kind == Format.Kind.INT || format.kind == Format.Kind.UINT;
    for (int c = 0; c < 4; c++) {
      double value = swizzle[c] >= 0 ? lookup.texel[at + swizzle[c]] : swizzle[c] == ONE ? 1 : 0;
      lookup.result[c][lane] = integer ? Float.intBitsToFloat((int) (long) value) : (float) value;
    }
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
