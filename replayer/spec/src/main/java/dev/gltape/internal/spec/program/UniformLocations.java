package dev.gltape.internal.spec.program;

import static dev.gltape.internal.gl.GL.GL_INVALID_OPERATION;

import dev.gltape.internal.glsl.language.GlslException;
import dev.gltape.internal.glsl.language.Type;
import dev.gltape.internal.glsl.linker.ActiveUniform;
import dev.gltape.internal.glsl.tree.Variable;
import dev.gltape.internal.spec.call.GlError;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The locations of a program's uniforms. Those that the shaders leave open start high and have
 * gaps, unlike any driver's, so that a location which the player fails to remap shows.
 */
final class UniformLocations {
  /** Above any location that a shader can ask for. */
  private static final int FIRST = 200_003;

  private static final int GAP = 5;

  /** One element of a uniform. */
  record Element(ActiveUniform uniform, int index) {
    Type type() {
      return uniform.type().withoutArray();
    }

    /** Its first scalar among those of its variable. */
    int offset() {
      return uniform.offset() + index * type().size();
    }
  }

  private final Map<Integer, Element> elements = new HashMap<>();
  private final Map<String, Integer> firstLocations = new HashMap<>();

  UniformLocations(List<ActiveUniform> uniforms) {
    Map<Variable, Integer> nextExplicit = new HashMap<>();
    int next = FIRST;
    for (ActiveUniform uniform : uniforms) {
      Variable variable = uniform.variable();
      if (variable.isBlock() || variable.isBuiltIn()) {
        continue;
      }
      int first =
          nextExplicit.getOrDefault(variable, variable.qualifiers().layoutValue("location"));
      if (first < 0) {
        first = next;
        next += uniform.elements() + GAP;
      } else {
        nextExplicit.put(variable, first + uniform.elements());
      }
      firstLocations.put(uniform.name(), first);
      for (int index = 0; index < uniform.elements(); index++) {
        if (elements.put(first + index, new Element(uniform, index)) != null) {
          throw GlslException.invalid("the location of '" + uniform.name() + "' is taken");
        }
      }
    }
  }

  /** The element at a location, or else GL_INVALID_OPERATION. */
  Element at(int location) {
    return GlError.present(elements.get(location), GL_INVALID_OPERATION);
  }

  /** The location of a name, or -1. */
  int find(String name) {
    Subscripted asked = Subscripted.of(name);
    Integer first = firstLocations.get(asked.name());
    if (first == null) {
      return -1;
    }
    int element = asked.element(at(first).uniform().type());
    return element < 0 ? -1 : first + element;
  }
}
