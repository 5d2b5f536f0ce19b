package dev.gltape.internal.glsl.linker;

import dev.gltape.internal.glsl.ir.Liveness;
import dev.gltape.internal.glsl.ir.Value.Register;
import dev.gltape.internal.glsl.language.Dialect;
import dev.gltape.internal.glsl.language.GlslException;
import dev.gltape.internal.glsl.language.Qualifiers;
import dev.gltape.internal.glsl.language.Qualifiers.Interpolation;
import dev.gltape.internal.glsl.language.Qualifiers.Storage;
import dev.gltape.internal.glsl.language.Type;
import dev.gltape.internal.glsl.language.Type.Struct;
import dev.gltape.internal.glsl.tree.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Matches a fragment stage's inputs with a vertex stage's outputs, and packs those that matter. */
final class Varyings {
  private final Map<Variable, Variable> sources = new HashMap<>();
  private final Map<Variable, Map<Integer, Integer>> packed = new HashMap<>();
  private int count;

  void match(StageShaders vertex, StageShaders fragment) {
    checkColors(vertex, fragment, "Color");
    checkColors(vertex, fragment, "SecondaryColor");
    checkInvariance(vertex, "gl_Position", fragment, "gl_FragCoord");
    checkInvariance(vertex, "gl_PointSize", fragment, "gl_PointCoord");
    Map<String, Variable> outputs = new HashMap<>();
    for (Variable output : vertex.globals.all()) {
      if (output.storage() == Storage.OUT) {
        outputs.put(key(output), output);
        outputs.putIfAbsent(output.name(), output);
      }
    }
    for (Variable input : fragment.globals.all()) {
      if (input.storage() != Storage.IN || input.isBuiltIn()) {
        continue;
      }
      Variable output = outputs.get(key(input));
      if (output != null) {
        check(output, input, vertex.dialect());
        sources.put(input, output);
      } else if (input.isUsed()) {
        throw GlslException.invalid("no vertex shader output matches '" + input.name() + "'");
      }
    }
  }

  /** The ports of those scalars of a fragment input that are read. */
  List<Port> pack(Variable input, List<Register> registers, Liveness liveness) {
    Variable source = sources.get(input);
    if (source == null) {
      return List.of();
    }
    List<Qualifiers> qualifiers = new ArrayList<>();
    if (input.isBlock()) {
      for (Type.Field member : ((Struct) input.type().withoutArray()).fields()) {
        qualifiers.addAll(Collections.nCopies(member.type().size(), member.qualifiers()));
      }
    } else {
      qualifiers.add(input.qualifiers());
    }
    Map<Integer, Integer> indices = packed.computeIfAbsent(source, unused -> new TreeMap<>());
    List<Port> ports = new ArrayList<>();
    for (int i = 0; i < registers.size(); i++) {
      if (liveness.isLive(registers.get(i))) {
        int index = indices.computeIfAbsent(i, unused -> count++);
        Qualifiers own = qualifiers.get(i % qualifiers.size());
        ports.add(new Port(Port.VARYINGS, index, registers.get(i), own));
      }
    }
    return ports;
  }

  /** The ports of those scalars of a vertex output that were packed. */
  List<Port> sourcePorts(Variable output, List<Register> registers) {
    List<Port> ports = new ArrayList<>();
    packed
        .getOrDefault(output, Map.of())
        .forEach(
            (scalar, index) ->
                ports.add(
                    new Port(Port.VARYINGS, index, registers.get(scalar), output.qualifiers())));
    return ports;
  }

  /** How many scalars are packed. */
  int count() {
    return count;
  }

  private static void checkColors(StageShaders vertex, StageShaders fragment, String color) {
    long ways =
        Stream.of(
                vertex.globals.named("gl_Front" + color),
                vertex.globals.named("gl_Back" + color),
                fragment.globals.named("gl_" + color))
            .filter(variable -> variable != null && variable.isUsed())
            .map(variable -> Optional.ofNullable(variable.qualifiers().interpolation()))
            .distinct()
            .count();
    if (ways > 1) {
      throw GlslException.invalid("gl_" + color + " and its sources are interpolated differently");
    }
  }

  private static void checkInvariance(
      StageShaders vertex, String source, StageShaders fragment, String input) {
    if (vertex.dialect().isEs()
        && isInvariant(fragment, input)
        && !isInvariant(vertex, source)
        && !vertex.dialect().hasInvariantOutputs()) {
      throw GlslException.invalid(input + " can be invariant only if " + source + " is");
    }
  }

  private static boolean isInvariant(StageShaders shaders, String builtIn) {
    Variable variable = shaders.globals.named(builtIn);
    return variable != null && variable.qualifiers().invariant();
  }

  private static String key(Variable variable) {
    if (variable.isBlock()) {
      return "block " + variable.name();
    }
    int location = variable.qualifiers().layoutValue("location");
    return location < 0 ? variable.name() : "location " + location;
  }

  private static void check(Variable output, Variable input, Dialect dialect) {
    String problem = null;
    int version = dialect.version();
    if (!output.type().matches(input.type())) {
      problem = "is " + output.type() + " in one stage and " + input.type() + " in the other";
    } else if (version < 440 && !interpolations(output).equals(interpolations(input))) {
      problem = "is interpolated differently in the two stages";
    } else if (version < (dialect.isEs() ? 300 : 420)
        && !dialect.hasInvariantOutputs()
        && output.qualifiers().invariant() != input.qualifiers().invariant()) {
      problem = "is invariant in only one stage";
    } else if (!dialect.isEs() && version <= 120 && input.isUsed() && !output.isUsed()) {
      problem = "is read by the fragment shader, but the vertex shader does not write it";
    }
    if (problem != null) {
      throw GlslException.invalid("'" + input.name() + "' " + problem);
    }
  }

  private static List<Interpolation> interpolations(Variable variable) {
    if (!variable.isBlock()) {
      return List.of(variable.qualifiers().interpolationOrSmooth());
    }
    return ((Struct) variable.type().withoutArray())
        .fields().stream().map(member -> member.qualifiers().interpolationOrSmooth()).toList();
  }
}
