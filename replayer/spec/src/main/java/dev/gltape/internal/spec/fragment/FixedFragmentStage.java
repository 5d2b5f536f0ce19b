package dev.gltape.internal.spec.fragment;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.spec.image.Format;
import dev.gltape.internal.spec.stage.Arithmetic;
import dev.gltape.internal.spec.stage.Attribute;
import dev.gltape.internal.spec.stage.FragmentBatch;
import dev.gltape.internal.spec.stage.FragmentStage;
import dev.gltape.internal.spec.stage.Lookup;
import dev.gltape.internal.spec.stage.Sampler;
import dev.gltape.internal.spec.stage.Varying;
import dev.gltape.internal.spec.stage.Varying.Interpolation;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.State;
import dev.gltape.internal.spec.state.Texture;
import dev.gltape.internal.spec.state.TextureTarget;
import dev.gltape.internal.spec.texture.Samplers;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Texturing, colour sum and fog. */
public final class FixedFragmentStage implements FragmentStage {
  private static final TextureTarget[] BY_PRECEDENCE = {
    TextureTarget.CUBE_MAP,
    TextureTarget.THREE_D,
    TextureTarget.RECTANGLE,
    TextureTarget.TWO_D,
    TextureTarget.ONE_D
  };
  private static final int Q = 3;

  /**
   * An enabled unit, which reads so many coordinates, and divides them by q unless it is a cube.
   */
  private record Unit(
      int index,
      Sampler sampler,
      int coordinates,
      boolean projects,
      boolean clamps,
      Combiner combiner) {}

  private final List<Varying> inputs = new ArrayList<>();
  private final List<Sampler> samplers = new ArrayList<>();
  private final List<Unit> units = new ArrayList<>();
  private final List<Combiner> combiners = new ArrayList<>();
  private final boolean sumsColors;
  private final boolean clamps;
  private final @Nullable Fog fog;

  public FixedFragmentStage(GlContext gl, boolean clamps) {
    this.clamps = clamps;
    State state = gl.state;
    read(Varying.COLOR, 4, Interpolation.SHADE_MODEL);
    int enabled = 0;
    for (int index = 0; index < Attribute.TEX_COORD_COUNT; index++) {
      enabled |= addUnit(gl, index) ? 1 << index : 0;
    }
    for (Unit unit : units) {
      if (unit.combiner.readsOnly(enabled)) {
        combiners.add(unit.combiner);
      }
    }
    boolean lit = state.isEnabled(GL_LIGHTING) && gl.shaders.vertexStage() == null;
    sumsColors =
        lit
            ? state.getInt(GL_LIGHT_MODEL_COLOR_CONTROL) == GL_SEPARATE_SPECULAR_COLOR
            : state.isEnabled(GL_COLOR_SUM);
    if (sumsColors) {
      read(Varying.SECONDARY_COLOR, 3, Interpolation.SHADE_MODEL);
    }
    fog = state.isEnabled(GL_FOG) ? new Fog(state) : null;
    if (fog != null) {
      read(Varying.FOG_COORD, 1, Interpolation.SMOOTH);
    }
  }

  private void read(int firstRow, int count, Interpolation interpolation) {
    for (int i = 0; i < count; i++) {
      inputs.add(new Varying(firstRow + i, interpolation));
    }
  }

  private boolean addUnit(GlContext gl, int index) {
    for (TextureTarget target : BY_PRECEDENCE) {
      if (!gl.state.isEnabled(target.glName, index)) {
        continue;
      }
      Sampler sampler = Samplers.bound(gl, index, target);
      if (!Samplers.isComplete(sampler)) {
        return false;
      }
      Texture texture = gl.units[index].bound(target);
      Format format = Objects.requireNonNull(texture.image(0, texture.baseLevel())).format();
      int base = format.isColor() ? format.base : Samplers.depthMode(gl, texture);
      boolean cube = target == TextureTarget.CUBE_MAP;
      int coordinates = cube || !format.isColor() ? 3 : target.dimensions;
      read(Varying.TEX_COORD + 4 * index, coordinates, Interpolation.SMOOTH);
      read(Varying.TEX_COORD + 4 * index + Q, cube ? 0 : 1, Interpolation.SMOOTH);
      Combiner combiner = new Combiner(index, gl.units[index].environment, base, clamps);
      boolean unbounded = clamps && format.kind != Format.Kind.UNORM;
      units.add(new Unit(index, sampler, coordinates, !cube, unbounded, combiner));
      samplers.add(sampler);
      return true;
    }
    return false;
  }

  /** Whether its only input is the colour, which it leaves as it is. */
  public boolean passesColorThrough() {
    return units.isEmpty() && !sumsColors && fog == null;
  }

  @Override
  public void shade(FragmentBatch batch) {
    for (int c = 0; c < 4; c++) {
      System.arraycopy(batch.varyings[Varying.COLOR + c], 0, batch.colors[c], 0, batch.count);
    }
    if (!units.isEmpty()) {
      TexturingScratch scratch = TexturingScratch.OF_THREAD.get();
      for (int i = 0; i < units.size(); i++) {
        sample(units.get(i), batch, scratch.lookups[units.get(i).index]);
      }
      for (int i = 0; i < combiners.size(); i++) {
        combiners.get(i).apply(batch, scratch);
      }
    }
    if (sumsColors) {
      sumColors(batch);
    }
    if (fog != null) {
      fog.apply(batch);
    }
  }

  private static void sample(Unit unit, FragmentBatch batch, Lookup lookup) {
    int count = batch.count;
    int firstRow = Varying.TEX_COORD + 4 * unit.index;
    float[] q = batch.varyings[firstRow + Q];
    for (int axis = 0; axis < unit.coordinates; axis++) {
      float[] given = batch.varyings[firstRow + axis];
      float[] projected = lookup.coordinates[axis];
      if (unit.projects) {
        for (int i = 0; i < count; i++) {
          projected[i] = given[i] / q[i];
        }
      } else {
        System.arraycopy(given, 0, projected, 0, count);
      }
    }
    lookup.reference = lookup.coordinates[2];
    lookup.count = count;
    lookup.mask = batch.live;
    unit.sampler.sample(lookup);
    if (unit.clamps) {
      for (float[] row : lookup.result) {
        for (int i = 0; i < count; i++) {
          row[i] = Arithmetic.saturate(row[i]);
        }
      }
    }
  }

  private void sumColors(FragmentBatch batch) {
    for (int c = 0; c < 3; c++) {
      float[] color = batch.colors[c];
      float[] secondary = batch.varyings[Varying.SECONDARY_COLOR + c];
      for (int i = 0; i < batch.count; i++) {
        color[i] = clamps ? Arithmetic.saturate(color[i] + secondary[i]) : color[i] + secondary[i];
      }
    }
  }

  @Override
  public List<Varying> inputs() {
    return inputs;
  }

  @Override
  public List<Sampler> samplers() {
    return samplers;
  }

  @Override
  public int outputFor(int drawBuffer) {
    return 0;
  }

  @Override
  public boolean needsQuads() {
    for (Sampler sampler : samplers) {
      if (sampler.usesDetail()) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean writesDepth() {
    return false;
  }

  @Override
  public boolean discards() {
    return false;
  }

  @Override
  public boolean mayFail() {
    return false;
  }
}
