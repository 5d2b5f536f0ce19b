package dev.gltape.internal.spec.shading;

import dev.gltape.internal.glsl.language.Type;
import dev.gltape.internal.glsl.linker.LinkedProgram;
import dev.gltape.internal.glsl.linker.LinkedStage;
import dev.gltape.internal.glsl.linker.UniformBlock;
import dev.gltape.internal.glsl.tree.Literal;
import dev.gltape.internal.glsl.tree.Variable;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A linked program with the values of its uniforms. */
public final class Executable {
  public final LinkedProgram linked;

  /** The binding point of each uniform block. */
  public final int[] blockBindings;

  private final Map<Variable, float[]> values = new HashMap<>();
  private long version;
  private @Nullable Boolean samplersAgree;

  // Made by the first draw, since many programs are linked and never used.
  private @Nullable ShaderVertexStage vertex;
  private @Nullable FragmentProgram fragment;

  public Executable(LinkedProgram linked) {
    this.linked = linked;
    blockBindings = linked.blocks().stream().mapToInt(Executable::initialBinding).toArray();
  }

  @Nullable ShaderVertexStage vertex() {
    LinkedStage stage = linked.vertex();
    if (vertex == null && stage != null) {
      FragmentProgram reader = fragment();
      vertex = new ShaderVertexStage(stage, this, reader == null ? null : reader.varyings);
    }
    return vertex;
  }

  @Nullable FragmentProgram fragment() {
    LinkedStage stage = linked.fragment();
    if (fragment == null && stage != null) {
      fragment = new FragmentProgram(stage, this);
    }
    return fragment;
  }

  /** The scalars of a variable outside any block. An integer is the float with its bits. */
  public float[] values(Variable variable) {
    return values.computeIfAbsent(variable, Executable::initialValues);
  }

  /** Call after changing any of the {@link #values}; {@code sampler} if one is a sampler's. */
  public void touch(boolean sampler) {
    version++;
    if (sampler) {
      samplersAgree = null;
    }
  }

  long version() {
    return version;
  }

  /** Whether no two samplers of different types name one texture unit. */
  public boolean samplersAgree() {
    if (samplersAgree == null) {
      Map<Integer, Type> types = new HashMap<>();
      samplersAgree = claimUnits(linked.vertex(), types) && claimUnits(linked.fragment(), types);
    }
    return samplersAgree;
  }

  private boolean claimUnits(@Nullable LinkedStage stage, Map<Integer, Type> types) {
    if (stage == null) {
      return true;
    }
    for (LinkedStage.SamplerUse use : stage.samplers()) {
      Type earlier = types.put(unit(use), use.type());
      if (earlier != null && !earlier.equals(use.type())) {
        return false;
      }
    }
    return true;
  }

  int unit(LinkedStage.SamplerUse sampler) {
    return Float.floatToRawIntBits(values(sampler.variable())[sampler.offset()]);
  }

  private static int initialBinding(UniformBlock block) {
    int first = block.variable().qualifiers().layoutValue("binding");
    return first < 0
        ? 0
        : first + block.firstScalar() / block.variable().type().withoutArray().size();
  }

  private static float[] initialValues(Variable variable) {
    float[] scalars = new float[variable.type().size()];
    Literal initial = variable.initialValue();
    int firstUnit = variable.qualifiers().layoutValue("binding");
    for (int i = 0; i < scalars.length; i++) {
      int bits = initial != null ? initial.bits(i) : firstUnit < 0 ? 0 : firstUnit + i;
      scalars[i] = Float.intBitsToFloat(bits);
    }
    return scalars;
  }
}
