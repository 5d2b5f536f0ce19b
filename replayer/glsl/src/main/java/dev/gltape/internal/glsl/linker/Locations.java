package dev.gltape.internal.glsl.linker;

import dev.gltape.internal.glsl.ir.Value.Register;
import dev.gltape.internal.glsl.language.Dialect;
import dev.gltape.internal.glsl.language.Environment;
import dev.gltape.internal.glsl.language.GlslException;
import dev.gltape.internal.glsl.language.Qualifiers;
import dev.gltape.internal.glsl.language.Type.Numeric;
import dev.gltape.internal.glsl.tree.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives vertex inputs or fragment outputs their locations. */
final class Locations {
  private final Map<String, Integer> requested;
  private final Map<String, Integer> requestedIndices;
  private final int count;
  private final boolean aliasingAllowed;
  private final List<BitSet> takenByIndex = List.of(new BitSet(), new BitSet());

  private Locations(
      Map<String, Integer> requested,
      Map<String, Integer> requestedIndices,
      int count,
      boolean aliasingAllowed) {
    this.requested = requested;
    this.requestedIndices = requestedIndices;
    this.count = count;
    this.aliasingAllowed = aliasingAllowed;
  }

  static List<Binding> ofAttributes(
      List<Variable> active, Requests requests, Dialect dialect, Environment environment) {
    Locations locations =
        new Locations(
            requests.attributes,
            Map.of(),
            environment.limit("GL_MAX_VERTEX_ATTRIBS"),
            !dialect.isEs() || dialect.version() == 100);
    if (active.stream().anyMatch(variable -> variable.name().equals("gl_Vertex"))) {
      locations.takenByIndex.get(0).set(0);
    }
    return locations.assign(active);
  }

  static List<Binding> ofOutputs(
      List<Variable> outputs, Requests requests, Dialect dialect, Environment environment) {
    if (dialect.isEs()
        && outputs.size() > 1
        && !outputs.stream().allMatch(variable -> variable.qualifiers().hasLayout("location"))) {
      throw GlslException.invalid("where there are several outputs, each needs a location");
    }
    int count = environment.limit("GL_MAX_DRAW_BUFFERS");
    return new Locations(requests.outputs, requests.outputIndices, count, false).assign(outputs);
  }

  static List<Port> ports(String name, Binding binding, List<Register> registers) {
    Variable variable = binding.variable();
    int rows = ((Numeric) variable.type().withoutArray()).rows();
    List<Port> ports = new ArrayList<>();
    for (int i = 0; i < registers.size(); i++) {
      int index = 4 * (binding.location() + i / rows) + i % rows;
      ports.add(new Port(name, index, registers.get(i), variable.qualifiers()));
    }
    return ports;
  }

  /** What is left to the linker gets the lowest free locations, the widest variable first. */
  private List<Binding> assign(List<Variable> variables) {
    Map<Variable, Binding> bindings = new HashMap<>();
    List<Variable> unplaced = new ArrayList<>();
    for (Variable variable : variables) {
      Qualifiers qualifiers = variable.qualifiers();
      String name = variable.name();
      String asked = requested.containsKey(name) ? name : name + "[0]";
      Integer location = requested.get(asked);
      if (variable.isBuiltIn()) {
        bindings.put(variable, new Binding(variable, -1, 0));
      } else if (qualifiers.hasLayout("location")) {
        int index = Math.max(qualifiers.layoutValue("index"), 0);
        bindings.put(variable, take(variable, qualifiers.layoutValue("location"), index));
      } else if (location != null) {
        bindings.put(variable, take(variable, location, requestedIndices.getOrDefault(asked, 0)));
      } else {
        unplaced.add(variable);
      }
    }
    unplaced.sort(Comparator.comparingInt(variable -> -Binding.locations(variable.type())));
    for (Variable variable : unplaced) {
      int width = Binding.locations(variable.type());
      int location = 0;
      while (!takenByIndex.get(0).get(location, location + width).isEmpty()) {
        location++;
      }
      bindings.put(variable, take(variable, location, 0));
    }
    return variables.stream().map(bindings::get).toList();
  }

  private Binding take(Variable variable, int location, int index) {
    int end = location + Binding.locations(variable.type());
    int available = index == 0 ? count : 1;
    if (end > available) {
      throw GlslException.invalid(
          "'" + variable.name() + "' does not fit in the " + available + " locations");
    }
    BitSet taken = takenByIndex.get(index);
    if (!aliasingAllowed && !taken.get(location, end).isEmpty()) {
      throw GlslException.invalid("the location of '" + variable.name() + "' is taken");
    }
    taken.set(location, end);
    return new Binding(variable, location, index);
  }
}
