package dev.gltape.internal.glsl.linker;

import dev.gltape.internal.glsl.language.Dialect;
import dev.gltape.internal.glsl.language.GlslException;
import dev.gltape.internal.glsl.language.Qualifiers.Storage;
import dev.gltape.internal.glsl.language.Stage;
import dev.gltape.internal.glsl.lowering.Linkage;
import dev.gltape.internal.glsl.tree.Definition;
import dev.gltape.internal.glsl.tree.Literal;
import dev.gltape.internal.glsl.tree.Shader;
import dev.gltape.internal.glsl.tree.Signature;
import dev.gltape.internal.glsl.tree.Statement;
import dev.gltape.internal.glsl.tree.Variable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The shaders of one stage, with their globals and functions joined. */
final class StageShaders implements Linkage {
  final Globals globals = new Globals();

  private final List<Shader> shaders;
  private final Globals uniforms;
  private final Map<String, Definition> definitions = new HashMap<>();
  private final Map<Signature, Definition> resolved = new HashMap<>();

  /** Adds the shaders' uniforms to those that the stages share. */
  StageShaders(List<Shader> shaders, Globals uniforms) {
    this.shaders = shaders;
    this.uniforms = uniforms;
    for (Shader shader : shaders) {
      for (Variable variable : shader.globals()) {
        globals.add(variable, shader.dialect());
        if (variable.storage() == Storage.UNIFORM) {
          uniforms.add(variable, shader.dialect());
        }
      }
      for (Definition function : shader.functions()) {
        if (definitions.put(function.signature().toString(), function) != null) {
          throw GlslException.invalid(function.signature() + " has a body in two shaders");
        }
      }
    }
    globals.settleSizes();
    checkConstants();
    checkPerVertex();
  }

  private void checkConstants() {
    Map<String, Literal> values = new HashMap<>();
    for (Shader shader : shaders) {
      shader
          .constants()
          .forEach(
              (name, value) -> {
                Literal first = values.computeIfAbsent(name, unused -> value);
                if (!first.type().matches(value.type()) || !first.hasSameBits(value)) {
                  throw GlslException.invalid("the shaders give '" + name + "' different values");
                }
              });
    }
  }

  private void checkPerVertex() {
    long ways =
        shaders.stream()
            .filter(shader -> !shader.perVertex().isEmpty() || usesBuiltInOutputs(shader))
            .map(Shader::perVertex)
            .distinct()
            .count();
    if (ways > 1) {
      throw GlslException.invalid("the shaders do not redeclare gl_PerVertex in the same way");
    }
  }

  private static boolean usesBuiltInOutputs(Shader shader) {
    return shader.globals().stream()
        .anyMatch(each -> each.isBuiltIn() && each.isUsed() && each.storage() == Storage.OUT);
  }

  /** The newest dialect among the shaders. */
  Dialect dialect() {
    return shaders.stream()
        .map(Shader::dialect)
        .max(Comparator.comparingInt(Dialect::version))
        .orElseThrow();
  }

  boolean writes(String builtIn) {
    Variable variable = globals.named(builtIn);
    return variable != null && variable.isAssigned();
  }

  @Override
  public Stage stage() {
    return shaders.get(0).dialect().stage();
  }

  @Override
  public Variable global(Variable declared) {
    Globals owner = declared.storage() == Storage.UNIFORM ? uniforms : globals;
    return Objects.requireNonNull(owner.counterpart(declared));
  }

  @Override
  public Definition function(Signature signature) {
    return resolved.computeIfAbsent(signature, this::resolve);
  }

  @Override
  public List<Statement> initializers() {
    return shaders.stream().flatMap(shader -> shader.initializers().stream()).toList();
  }

  @Override
  public boolean needsDerivatives() {
    return shaders.stream().anyMatch(Shader::needsDerivatives);
  }

  private Definition resolve(Signature called) {
    Definition function = definitions.get(called.toString());
    if (function == null) {
      throw GlslException.invalid("no " + stage() + " shader has a body for " + called);
    }
    Signature defined = function.signature();
    boolean same = defined.result().matches(called.result());
    for (int i = 0; i < called.parameters().size(); i++) {
      Signature.Parameter parameter = called.parameters().get(i);
      same &=
          parameter.type().matches(defined.parameters().get(i).type())
              && parameter.direction() == defined.parameters().get(i).direction();
    }
    if (!same) {
      throw GlslException.invalid("the shaders declare " + called + " differently");
    }
    return function;
  }
}
