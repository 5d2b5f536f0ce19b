package dev.gltape.internal.glsl.linker;

import dev.gltape.internal.glsl.ir.Liveness;
import dev.gltape.internal.glsl.ir.Value.Register;
import dev.gltape.internal.glsl.language.Dialect;
import dev.gltape.internal.glsl.language.Environment;
import dev.gltape.internal.glsl.language.GlslException;
import dev.gltape.internal.glsl.language.Qualifiers.Storage;
import dev.gltape.internal.glsl.language.Stage;
import dev.gltape.internal.glsl.language.Type.Sampler;
import dev.gltape.internal.glsl.library.BuiltInVariables;
import dev.gltape.internal.glsl.lowering.Lowered;
import dev.gltape.internal.glsl.lowering.Lowering;
import dev.gltape.internal.glsl.tree.Shader;
import dev.gltape.internal.glsl.tree.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Links shaders. The fragment stage goes first, so that the vertex stage computes only its needs.
 */
public final class Linker {
  private final Requests requests;
  private final Environment environment;
  private final Globals uniforms = new Globals();
  private final Varyings varyings = new Varyings();
  private final Set<Variable> activeUniforms = new HashSet<>();
  private List<Binding> attributes = List.of();
  private List<Binding> outputs = List.of();

  private Capture capture = Capture.NONE;

  private Linker(Requests requests, Environment environment) {
    this.requests = requests;
    this.environment = environment;
  }

  /**
   * Links shaders of either or both stages.
   *
   * @throws GlslException with the info log as its message
   */
  public static LinkedProgram link(
      List<Shader> shaders, Requests requests, Environment environment) {
    return new Linker(requests, environment).link(shaders);
  }

  private LinkedProgram link(List<Shader> shaders) {
    StageShaders vertexShaders = join(shaders, Stage.VERTEX);
    StageShaders fragmentShaders = join(shaders, Stage.FRAGMENT);
    uniforms.settleSizes();
    boolean both = vertexShaders != null && fragmentShaders != null;
    checkVersions(shaders, both);
    if (vertexShaders != null && fragmentShaders != null) {
      varyings.match(vertexShaders, fragmentShaders);
    }
    LinkedStage fragment = fragmentShaders == null ? null : fragment(fragmentShaders);
    checkLimit(varyings.count(), "GL_MAX_VARYING_COMPONENTS");
    capture = Capture.of(requests, vertexShaders == null ? List.of() : vertexShaders.globals.all());
    LinkedStage vertex = vertexShaders == null ? null : vertex(vertexShaders);
    UniformLister lister = new UniformLister(environment.limit("GL_MAX_UNIFORM_BLOCK_SIZE"));
    for (Variable uniform : uniforms.all()) {
      if (uniform.isBlock()
          || uniform.qualifiers().hasLayout("location")
          || activeUniforms.contains(uniform)) {
        lister.add(uniform);
      }
    }
    return new LinkedProgram(
        vertex, fragment, attributes, outputs, lister.uniforms, lister.blocks, capture);
  }

  private @Nullable StageShaders join(List<Shader> shaders, Stage stage) {
    List<Shader> own =
        shaders.stream().filter(shader -> shader.dialect().stage() == stage).toList();
    return own.isEmpty() ? null : new StageShaders(own, uniforms);
  }

  private static void checkVersions(List<Shader> shaders, boolean hasBothStages) {
    if (shaders.stream().noneMatch(shader -> shader.dialect().isEs())) {
      return;
    }
    if (shaders.stream().map(shader -> shader.dialect().toString()).distinct().count() > 1) {
      throw GlslException.invalid("an ES shader links only with shaders of its own version");
    }
    if (!hasBothStages) {
      throw GlslException.invalid("an ES program needs a vertex shader and a fragment shader");
    }
  }

  private LinkedStage fragment(StageShaders shaders) {
    BuiltInVariables.checkColorOutputs(shaders.globals.all());
    Lowered lowered = Lowering.lower(shaders);
    List<Variable> own =
        shaders.globals.all().stream()
            .filter(variable -> variable.storage() == Storage.OUT && !variable.isBuiltIn())
            .toList();
    outputs = Locations.ofOutputs(own, requests, shaders.dialect(), environment);
    List<Port> results = builtInResults(lowered);
    for (Binding output : outputs) {
      String name = output.index() == 0 ? Port.COLORS : Port.SECOND_COLOR;
      List<Register> registers = lowered.outputs().getOrDefault(output.variable(), List.of());
      results.addAll(Locations.ports(name, output, registers));
    }
    Liveness liveness = new Liveness(lowered.code(), LinkedStage.roots(lowered, results));
    List<Port> inputs = new ArrayList<>();
    lowered
        .inputs()
        .forEach(
            (input, registers) ->
                inputs.addAll(
                    input.isBuiltIn()
                        ? Port.ofBuiltIn(input, registers)
                        : varyings.pack(input, registers, liveness)));
    return finish(shaders, new LinkedStage(shaders.dialect(), lowered, liveness, inputs, results));
  }

  private LinkedStage vertex(StageShaders shaders) {
    Dialect dialect = shaders.dialect();
    if (!dialect.isEs() && dialect.version() < 140 && !shaders.writes("gl_Position")) {
      throw GlslException.invalid("the vertex shader does not write gl_Position");
    }
    if (shaders.writes("gl_ClipVertex") && shaders.writes("gl_ClipDistance")) {
      throw GlslException.invalid("the vertex shader writes gl_ClipVertex and gl_ClipDistance");
    }
    Lowered lowered = Lowering.lower(shaders);
    List<Port> results = builtInResults(lowered);
    lowered
        .outputs()
        .forEach((output, registers) -> results.addAll(varyings.sourcePorts(output, registers)));
    results.addAll(capture.ports(lowered));
    Liveness liveness = new Liveness(lowered.code(), LinkedStage.roots(lowered, results));
    List<Variable> active =
        shaders.globals.all().stream()
            .filter(
                input ->
                    lowered.inputs().getOrDefault(input, List.of()).stream()
                        .anyMatch(liveness::isLive))
            .toList();
    attributes = Locations.ofAttributes(active, requests, dialect, environment);
    List<Port> inputs = new ArrayList<>();
    for (Binding attribute : attributes) {
      Variable input = attribute.variable();
      List<Register> registers = lowered.inputs().getOrDefault(input, List.of());
      inputs.addAll(
          input.isBuiltIn()
              ? Port.ofBuiltIn(input, registers)
              : Locations.ports(Port.ATTRIBUTES, attribute, registers));
    }
    return finish(shaders, new LinkedStage(shaders.dialect(), lowered, liveness, inputs, results));
  }

  private static List<Port> builtInResults(Lowered lowered) {
    List<Port> ports = new ArrayList<>();
    lowered
        .outputs()
        .forEach(
            (output, registers) -> {
              if (output.isBuiltIn() && output.isAssigned()) {
                // Draw buffers beyond the last one that the shader names keep what they hold.
                boolean partial = output.name().equals("gl_FragData") && output.highestIndex() >= 0;
                int count = partial ? 4 * (output.highestIndex() + 1) : registers.size();
                ports.addAll(Port.ofBuiltIn(output, registers.subList(0, count)));
              }
            });
    return ports;
  }

  /** Holds a stage to the limits on its uniforms. */
  private LinkedStage finish(StageShaders shaders, LinkedStage stage) {
    boolean vertex = shaders.stage() == Stage.VERTEX;
    String prefix = vertex ? "GL_MAX_VERTEX_" : "GL_MAX_FRAGMENT_";
    activeUniforms.addAll(stage.uniforms().keySet());
    checkLimit(
        stage.uniforms().keySet().stream()
            .filter(
                uniform ->
                    !uniform.isBlock() && !(uniform.type().withoutArray() instanceof Sampler))
            .mapToLong(uniform -> uniform.type().size())
            .sum(),
        prefix + "UNIFORM_COMPONENTS");
    checkLimit(stage.samplers().size(), (vertex ? prefix : "GL_MAX_") + "TEXTURE_IMAGE_UNITS");
    List<Variable> blocks =
        shaders.globals.all().stream()
            .filter(variable -> variable.isBlock() && variable.storage() == Storage.UNIFORM)
            .map(shaders::global)
            .toList();
    checkLimit(
        blocks.stream().mapToLong(b -> b.type().size() / b.type().withoutArray().size()).sum(),
        prefix + "UNIFORM_BLOCKS");
    return stage;
  }

  private void checkLimit(long needed, String limit) {
    if (needed > environment.limit(limit)) {
      throw GlslException.invalid(
          "the program needs " + needed + ", and " + limit + " is " + environment.limit(limit));
    }
  }
}
