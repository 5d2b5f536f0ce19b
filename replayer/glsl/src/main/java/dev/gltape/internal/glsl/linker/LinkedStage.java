package dev.gltape.internal.glsl.linker;

import dev.gltape.internal.glsl.codegen.Kernel;
import dev.gltape.internal.glsl.ir.Code;
import dev.gltape.internal.glsl.ir.Liveness;
import dev.gltape.internal.glsl.ir.Node;
import dev.gltape.internal.glsl.ir.Value;
import dev.gltape.internal.glsl.ir.Value.Register;
import dev.gltape.internal.glsl.language.Dialect;
import dev.gltape.internal.glsl.language.TextureMethod;
import dev.gltape.internal.glsl.language.Type;
import dev.gltape.internal.glsl.language.Type.Sampler;
import dev.gltape.internal.glsl.language.Type.Struct;
import dev.gltape.internal.glsl.lowering.Lowered;
import dev.gltape.internal.glsl.tree.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One stage of a linked program. Its classes are generated when a draw first needs them. */
public final class LinkedStage {
  /**
   * A sampler that the stage reads, at a scalar of a uniform variable.
   *
   * @param implicit whether the stage leaves its level of detail to derivatives
   */
  public record SamplerUse(Variable variable, int offset, Sampler type, boolean implicit) {}

  private final Dialect dialect;
  private final Code code;
  private final List<Port> inputs;
  private final List<Port> outputs;
  private final Map<Variable, Integer> uniforms = new LinkedHashMap<>();
  private final List<SamplerUse> samplers = new ArrayList<>();
  private final List<Register> ports = new ArrayList<>();
  private final boolean takesDerivatives;
  private final @Nullable Register discarded;
  private final @Nullable Register loopWork;
  private final int cost;
  private @Nullable Kernel kernel;

  LinkedStage(
      Dialect dialect, Lowered lowered, Liveness liveness, List<Port> inputs, List<Port> outputs) {
    this.dialect = dialect;
    code = liveness.pruned();
    this.inputs = inputs.stream().filter(port -> liveness.isLive(port.register())).toList();
    this.outputs = outputs;
    lowered
        .inputs()
        .values()
        .forEach(all -> all.stream().filter(liveness::isLive).forEach(ports::add));
    ports.addAll(roots(lowered, outputs));
    takesDerivatives = liveness.hasDerivatives();
    discarded = lowered.discarded();
    loopWork = lowered.loopWork();
    cost = lowered.cost();
    lowered
        .uniforms()
        .forEach(
            (variable, word) -> {
              if (liveness.readsUniform(word, variable.type().size())) {
                uniforms.put(variable, word);
              }
            });
    // A read names its sampler by its word or, where each lane chooses, only by its type.
    Map<Object, Boolean> implicitReads = new HashMap<>();
    for (Node.Texture texture : liveness.textures()) {
      Object key = texture.unit() instanceof Value.Uniform unit ? unit.word() : texture.sampler();
      implicitReads.merge(key, texture.method() == TextureMethod.IMPLICIT, Boolean::logicalOr);
    }
    uniforms.keySet().forEach(variable -> addSamplers(variable, variable.type(), 0, implicitReads));
  }

  /** What a stage's liveness starts from. */
  static List<Register> roots(Lowered lowered, List<Port> outputs) {
    return Stream.concat(
            outputs.stream().map(Port::register),
            Stream.of(lowered.discarded(), lowered.loopWork()).filter(Objects::nonNull))
        .toList();
  }

  /** The newest among its shaders'. */
  public Dialect dialect() {
    return dialect;
  }

  public Code code() {
    return code;
  }

  /** The inputs that matter. One that is not among them but is read all the same is 0. */
  public List<Port> inputs() {
    return inputs;
  }

  public List<Port> outputs() {
    return outputs;
  }

  /** The uniform variables and blocks that matter, each with the first word of its scalars. */
  public Map<Variable, Integer> uniforms() {
    return uniforms;
  }

  public List<SamplerUse> samplers() {
    return samplers;
  }

  /** Whether it needs quads of fragments whatever its textures are. */
  public boolean takesDerivatives() {
    return takesDerivatives;
  }

  /** See {@link Lowered#discarded}. */
  public @Nullable Register discarded() {
    return discarded;
  }

  /** See {@link Lowered#loopWork}. */
  public @Nullable Register loopWork() {
    return loopWork;
  }

  /** See {@link Lowered#cost}. */
  public int cost() {
    return cost;
  }

  public Kernel kernel() {
    if (kernel == null) {
      kernel = new Kernel(code, ports);
    }
    return kernel;
  }

  private void addSamplers(Variable variable, Type type, int offset, Map<Object, Boolean> reads) {
    if (!type.containsSampler()) {
      return;
    }
    if (type instanceof Type.Array array) {
      for (int i = 0; i < array.length(); i++) {
        addSamplers(variable, array.element(), offset + i * array.element().size(), reads);
      }
    } else if (type instanceof Struct struct) {
      for (Type.Field field : struct.fields()) {
        addSamplers(variable, field.type(), offset + field.offset(), reads);
      }
    } else {
      Boolean byWord = reads.get(uniforms.getOrDefault(variable, 0) + offset);
      Boolean byType = reads.get(type);
      if (byWord != null || byType != null) {
        boolean implicit = (byWord != null && byWord) || (byType != null && byType);
        samplers.add(new SamplerUse(variable, offset, (Sampler) type, implicit));
      }
    }
  }
}
