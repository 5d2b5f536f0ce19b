package dev.gltape.internal.spec.shading;

import static dev.gltape.internal.gl.GL.GL_ALPHA;

import dev.gltape.internal.glsl.language.TextureMethod;
import dev.gltape.internal.glsl.language.TextureOperand;
import dev.gltape.internal.glsl.language.TextureShape;
import dev.gltape.internal.glsl.linker.LinkedStage;
import dev.gltape.internal.glsl.runtime.Lanes;
import dev.gltape.internal.glsl.runtime.TextureAccess;
import dev.gltape.internal.glsl.runtime.TextureUnits;
import dev.gltape.internal.spec.call.GlError;
import dev.gltape.internal.spec.stage.Lookup;
import dev.gltape.internal.spec.stage.Sampler;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.TextureTarget;
import dev.gltape.internal.spec.texture.Samplers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The textures that a stage reads in one draw, by unit. Immutable. */
final class ShaderTextures implements TextureUnits {
  private static final ThreadLocal<Lookup> LOOKUPS = ThreadLocal.withInitial(Lookup::new);
  private static final ThreadLocal<float[]> LEVELS =
      ThreadLocal.withInitial(() -> new float[Lanes.COUNT]);

  private final int[] units;
  private final List<Sampler> samplers;
  private final boolean needQuads;

  /** The units whose comparisons come out in alpha, where the shader takes them from red. */
  private final BitSet comparedInAlpha;

  private ShaderTextures(
      int[] units, List<Sampler> samplers, boolean needQuads, BitSet comparedInAlpha) {
    this.comparedInAlpha = comparedInAlpha;
    this.units = units;
    this.samplers = samplers;
    this.needQuads = needQuads;
  }

  /** The textures bound now; {@code last} itself if they are the same. */
  static ShaderTextures bound(
      GlContext gl, LinkedStage stage, Executable executable, @Nullable ShaderTextures last) {
    int[] units = new int[stage.samplers().size()];
    List<Sampler> samplers = new ArrayList<>(units.length);
    boolean needQuads = false;
    BitSet comparedInAlpha = new BitSet(0);
    for (LinkedStage.SamplerUse use : stage.samplers()) {
      int unit = executable.unit(use);
      GlError.checkOperation(unit < gl.units.length);
      TextureTarget target = target(use.type().shape());
      Sampler sampler = Samplers.bound(gl, unit, target);
      // From GLSL 1.30 a comparison is one float, whatever the depth mode.
      if (use.type().shadow()
          && stage.dialect().version() >= 130
          && Samplers.depthMode(gl, gl.units[unit].bound(target)) == GL_ALPHA) {
        comparedInAlpha.set(unit);
      }
      units[samplers.size()] = unit;
      samplers.add(sampler);
      needQuads |= use.implicit() && sampler.usesDetail();
    }
    if (last != null && Arrays.equals(units, last.units) && samplers.equals(last.samplers)) {
      return last;
    }
    return new ShaderTextures(units, samplers, needQuads, comparedInAlpha);
  }

  /** Whether any level of detail that matters comes from derivatives. */
  boolean needQuads() {
    return needQuads;
  }

  List<Sampler> samplers() {
    return samplers;
  }

  @Override
  public void read(TextureAccess access, int unit, Lanes lanes, long mask) {
    Sampler sampler = sampler(unit);
    Lookup lookup = LOOKUPS.get();
    switch (access.method()) {
      case SIZE -> size(sampler, access, lanes, mask, lookup);
      case FETCH -> fetch(sampler, access, lanes, mask, lookup);
      default -> sample(sampler, access, lanes, mask, lookup);
    }
    float[] values = lanes.values();
    boolean inAlpha = comparedInAlpha.get(unit) && access.method() != TextureMethod.SIZE;
    boolean whole = (lanes.masks()[Lanes.STARTED] & ~mask) == 0;
    for (int c = 0; c < 4; c++) {
      float[] result = lookup.result[inAlpha ? 3 : c];
      int place = access.result() + c * Lanes.COUNT;
      if (whole) {
        System.arraycopy(result, 0, values, place, Lanes.COUNT);
        continue;
      }
      for (long rest = mask; rest != 0; rest &= rest - 1) {
        int lane = Long.numberOfTrailingZeros(rest);
        values[place + lane] = result[lane];
      }
    }
  }

  private Sampler sampler(int unit) {
    for (int i = 0; i < units.length; i++) {
      if (units[i] == unit) {
        return samplers.get(i);
      }
    }
    throw new IllegalStateException("no sampler of the stage names unit " + unit);
  }

  private static void sample(
      Sampler sampler, TextureAccess access, Lanes lanes, long mask, Lookup lookup) {
    TextureShape shape = access.sampler().shape();
    boolean quads = access.method() == TextureMethod.IMPLICIT && sampler.usesDetail();
    for (int axis = 0; axis < 3; axis++) {
      TextureOperand coordinate = TextureOperand.COORDINATES.get(axis);
      if (quads && axis < shape.dimensions()) {
        lanes.copyQuads(access.place(coordinate), mask, lookup.coordinates[axis]);
      } else {
        copy(access, coordinate, lanes, lookup.coordinates[axis]);
      }
      if (access.method() == TextureMethod.GRADIENTS) {
        copy(access, TextureOperand.X_GRADIENT.get(axis), lanes, lookup.dx[axis]);
        copy(access, TextureOperand.Y_GRADIENT.get(axis), lanes, lookup.dy[axis]);
      }
      lookup.offset[axis] = offset(access, axis, lanes, mask);
    }
    copy(access, TextureOperand.REFERENCE, lanes, lookup.reference);
    lookup.lod = null;
    if (access.has(TextureOperand.LEVEL)) {
      float[] levels = LEVELS.get();
      copy(access, TextureOperand.LEVEL, lanes, levels);
      lookup.lod = levels;
    }
    lookup.detail =
        switch (access.method()) {
          case IMPLICIT -> Lookup.Detail.QUADS;
          case GRADIENTS -> Lookup.Detail.GRADIENTS;
          default -> Lookup.Detail.EXPLICIT;
        };
    lookup.mask = mask;
    lookup.count = Lanes.COUNT - Long.numberOfLeadingZeros(Lanes.quadsOf(mask));
    sampler.sample(lookup);
  }

  private static void fetch(
      Sampler sampler, TextureAccess access, Lanes lanes, long mask, Lookup lookup) {
    int s = access.place(TextureOperand.S);
    int t = access.place(TextureOperand.T);
    int r = access.place(TextureOperand.R);
    int level = access.place(TextureOperand.LEVEL);
    int u = offset(access, 0, lanes, mask);
    int v = offset(access, 1, lanes, mask);
    int w = offset(access, 2, lanes, mask);
    for (long rest = mask; rest != 0; rest &= rest - 1) {
      int lane = Long.numberOfTrailingZeros(rest);
      sampler.fetch(
          lanes.intValue(s, lane) + u,
          lanes.intValue(t, lane) + v,
          lanes.intValue(r, lane) + w,
          lanes.intValue(level, lane),
          lookup,
          lane);
    }
  }

  private static void size(
      Sampler sampler, TextureAccess access, Lanes lanes, long mask, Lookup lookup) {
    for (long rest = mask; rest != 0; rest &= rest - 1) {
      int lane = Long.numberOfTrailingZeros(rest);
      int level = lanes.intValue(access.place(TextureOperand.LEVEL), lane);
      for (int axis = 0; axis < 3; axis++) {
        lookup.result[axis][lane] = Float.intBitsToFloat(sampler.size(level, axis));
      }
    }
  }

  /** An offset is constant, so any running lane has it. */
  private static int offset(TextureAccess access, int axis, Lanes lanes, long mask) {
    int place = access.place(TextureOperand.OFFSET.get(axis));
    return lanes.intValue(place, Long.numberOfTrailingZeros(mask));
  }

  private static void copy(TextureAccess access, TextureOperand operand, Lanes lanes, float[] row) {
    System.arraycopy(lanes.values(), access.place(operand), row, 0, Lanes.COUNT);
  }

  private static TextureTarget target(TextureShape shape) {
    return switch (shape) {
      case ONE_D -> TextureTarget.ONE_D;
      case TWO_D -> TextureTarget.TWO_D;
      case THREE_D -> TextureTarget.THREE_D;
      case CUBE -> TextureTarget.CUBE_MAP;
      case RECTANGLE -> TextureTarget.RECTANGLE;
      case ONE_D_ARRAY -> TextureTarget.ONE_D_ARRAY;
      case TWO_D_ARRAY -> TextureTarget.TWO_D_ARRAY;
      case BUFFER -> TextureTarget.BUFFER;
      case MULTISAMPLE -> TextureTarget.MULTISAMPLE;
      case MULTISAMPLE_ARRAY -> TextureTarget.MULTISAMPLE_ARRAY;
    };
  }
}
