package dev.gltape.internal.spec.texture;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.spec.stage.Arithmetic.clamp;
import static dev.gltape.internal.spec.stage.Arithmetic.floor;

import dev.gltape.internal.spec.image.Format;
import dev.gltape.internal.spec.image.Srgb;
import dev.gltape.internal.spec.stage.Arithmetic;
import dev.gltape.internal.spec.stage.Lookup;
import dev.gltape.internal.spec.state.Parameters;
import dev.gltape.internal.spec.state.TextureTarget;
import org.jspecify.annotations.Nullable;

/** Wraps coordinates and filters texels within one level of a texture. */
final class TexelFilter {
  /** Where a lookup's texel array holds the weighted sum, after the texel last read. */
  static final int SUM = 4;

  /** Keeps texel coordinates inside an int. Floats this large have no fraction left. */
  private static final float FAR = 1 << 30;

  private final TextureTarget target;
  private final Format format;
  private final int[] wraps = new int[3];
  private final double[] borderColor = new double[4];
  private final boolean seamless;
  private final boolean decodesSrgb;

  /** The comparison function, or {@code GL_NONE}. */
  private final int comparison;

  TexelFilter(TextureTarget target, Format format, Parameters sampling, boolean seamlessCubes) {
    this.target = target;
    this.format = format;
    seamless = seamlessCubes && target == TextureTarget.CUBE_MAP;
    wraps[0] = seamless ? GL_CLAMP_TO_EDGE : sampling.getInt(GL_TEXTURE_WRAP_S);
    wraps[1] = seamless ? GL_CLAMP_TO_EDGE : sampling.getInt(GL_TEXTURE_WRAP_T);
    wraps[2] = sampling.getInt(GL_TEXTURE_WRAP_R);
    decodesSrgb = format.isSrgb && sampling.getInt(GL_TEXTURE_SRGB_DECODE_EXT) == GL_DECODE_EXT;
    boolean compares = format.depthBits > 0 && sampling.getInt(GL_TEXTURE_COMPARE_MODE) != GL_NONE;
    comparison = compares ? sampling.getInt(GL_TEXTURE_COMPARE_FUNC) : GL_NONE;
    for (int c = 0; c < 4; c++) {
      int source = format.sourceOf(c);
      double value = sampling.get(GL_TEXTURE_BORDER_COLOR, source);
      if (format.kind == Format.Kind.UNORM || format.kind == Format.Kind.SNORM) {
        value = clamp(value, format.kind == Format.Kind.UNORM ? 0 : -1, 1);
      }
      borderColor[c] = format.isColor() && format.bits(source) == 0 ? (c == 3 ? 1 : 0) : value;
    }
  }

  private boolean compares() {
    return comparison != GL_NONE;
  }

  /** The faster filter for this texture, if it has flat images and a format that it takes. */
  @Nullable PlaneFilter forPlanes(Level base) {
    boolean smallFloats =
        format.isColor()
            && format.kind == Format.Kind.FLOAT
            && Math.max(format.bits(0), format.bits(3)) <= Short.SIZE;
    if (base.border != 0
        || target.axes != target.dimensions
        || target.axes == 3
        || !(format.isPacked() || smallFloats || compares())) {
      return null;
    }
    FloatMixer floats =
        compares()
            ? FloatMixer.comparing(comparison)
            : smallFloats ? FloatMixer.FLOATS : decodesSrgb ? FloatMixer.SRGB : null;
    return new PlaneFilter(planeWrap(0), planeWrap(1), floats);
  }

  private PlaneFilter.Wrap planeWrap(int axis) {
    if (axis >= target.dimensions || (wraps[axis] == GL_CLAMP_TO_EDGE && !seamless)) {
      return PlaneFilter.Wrap.CLAMP_TO_EDGE;
    }
    return wraps[axis] == GL_REPEAT ? PlaneFilter.Wrap.REPEAT : PlaneFilter.Wrap.OTHER;
  }

  /** Adds a level's filtered value, times a weight, to the lookup's sum. */
  void accumulate(Level[] faces, boolean linear, float weight, Lookup lookup, int lane) {
    float s = lookup.coordinates[0][lane];
    float t = lookup.coordinates[1][lane];
    float r = lookup.coordinates[2][lane];
    int face = 0;
    if (target == TextureTarget.CUBE_MAP) {
      face = CubeMap.face(s, t, r);
      float faceS = CubeMap.project(face, 0, s, t, r);
      t = CubeMap.project(face, 1, s, t, r);
      s = faceS;
    }
    Level level = faces[face];
    float u = texelCoordinate(0, s, level.width, linear, lookup);
    float v = target.axes < 2 ? 0 : texelCoordinate(1, t, level.height, linear, lookup);
    float w = target.axes < 3 ? 0 : texelCoordinate(2, r, level.depth, linear, lookup);
    int i = floor(u);
    int j = floor(v);
    int k = floor(w);
    int lowI = wrap(0, i, level.width, linear);
    int lowJ = wrap(1, j, level.height, linear);
    int lowK = wrap(2, k, level.depth, linear);
    if (!linear) {
      read(level, level.index(lowI, lowJ, lowK), lookup.texel);
      add(weight, lookup, lane);
      return;
    }
    int highI = wrap(0, i + 1, level.width, true);
    int highJ = target.dimensions < 2 ? lowJ : wrap(1, j + 1, level.height, true);
    int highK = target.dimensions < 3 ? lowK : wrap(2, k + 1, level.depth, true);
    for (int corner = 0; corner < 1 << target.dimensions; corner++) {
      int di = corner & 1;
      int dj = (corner >> 1) & 1;
      int dk = corner >> 2;
      float share = part(u - i, di) * part(v - j, dj) * part(w - k, dk);
      if (share == 0) {
        continue;
      }
      if (seamless && level.index(i + di, j + dj, 0) < 0) {
        readAcrossEdge(faces, face, i + di, j + dj, lookup.texel);
      } else {
        int index =
            level.index(di == 0 ? lowI : highI, dj == 0 ? lowJ : highJ, dk == 0 ? lowK : highK);
        read(level, index, lookup.texel);
      }
      add(weight * share, lookup, lane);
    }
  }

  private static float part(float fraction, int upper) {
    return upper == 0 ? 1 - fraction : fraction;
  }

  private void add(float weight, Lookup lookup, int lane) {
    double[] texel = lookup.texel;
    if (compares()) {
      float reference = lookup.reference[lane];
      reference = format.kind == Format.Kind.FLOAT ? reference : Arithmetic.saturate(reference);
      texel[0] = Arithmetic.passes(comparison, reference, (float) texel[0]) ? 1 : 0;
    }
    for (int c = 0; c < 4; c++) {
      texel[SUM + c] += weight * texel[c];
    }
  }

  /** The coordinate in texels; less a half when filtering is linear. A layer is a whole number. */
  private float texelCoordinate(
      int axis, float coordinate, int size, boolean linear, Lookup lookup) {
    if (axis >= target.dimensions) {
      return floor((float) clamp(coordinate + 0.5, 0, size - 1));
    }
    float scaled = target == TextureTarget.RECTANGLE ? coordinate : coordinate * size;
    if (wraps[axis] == GL_CLAMP || wraps[axis] == GL_MIRROR_CLAMP_EXT) {
      scaled = (float) clamp(wraps[axis] == GL_CLAMP ? scaled : Math.abs(scaled), 0, size);
    } else if (wraps[axis] == GL_MIRROR_CLAMP_TO_BORDER_EXT) {
      scaled = Math.abs(scaled);
    }
    return (float) clamp(scaled + lookup.offset[axis] - (linear ? 0.5f : 0), -FAR, FAR);
  }

  private int wrap(int axis, int i, int size, boolean linear) {
    if (i >= 0 && i < size) {
      return i;
    }
    return switch (wraps[axis]) {
      case GL_REPEAT -> Math.floorMod(i, size);
      case GL_MIRRORED_REPEAT -> size - 1 - mirror(Math.floorMod(i, 2 * size) - size);
      case GL_MIRROR_CLAMP_TO_EDGE -> Math.min(mirror(i), size - 1);
      case GL_CLAMP_TO_BORDER, GL_MIRROR_CLAMP_TO_BORDER_EXT -> clamp(i, -1, size);
      case GL_CLAMP, GL_MIRROR_CLAMP_EXT -> linear ? clamp(i, -1, size) : clamp(i, 0, size - 1);
      default -> clamp(i, 0, size - 1);
    };
  }

  private static int mirror(int i) {
    return i >= 0 ? i : -1 - i;
  }

  /** Reads the texel of a neighbouring face that lies just past a face's edge. */
  private void readAcrossEdge(Level[] faces, int face, int i, int j, double[] texel) {
    int size = faces[face].width;
    float sc = (2f * i + 1) / size - 1;
    float tc = (2f * j + 1) / size - 1;
    float x = CubeMap.direction(face, 0, sc, tc);
    float y = CubeMap.direction(face, 1, sc, tc);
    float z = CubeMap.direction(face, 2, sc, tc);
    int next = CubeMap.face(x, y, z);
    int nextI = clamp(floor(CubeMap.project(next, 0, x, y, z) * size), 0, size - 1);
    int nextJ = clamp(floor(CubeMap.project(next, 1, x, y, z) * size), 0, size - 1);
    read(faces[next], faces[next].index(nextI, nextJ, 0), texel);
  }

  /** Reads a texel, or the border colour for an index of -1. */
  void read(Level level, int index, double[] texel) {
    if (index < 0) {
      System.arraycopy(borderColor, 0, texel, 0, 4);
      return;
    }
    level.texels.get(index, texel, 0);
    if (decodesSrgb) {
      Srgb.decode(texel, 0);
    }
  }
}
