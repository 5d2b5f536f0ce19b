package dev.gltape.internal.glsl.linker;

import java.util.HashMap;
import java.util.Map;

/** The locations that a program asks for by name before it links. Those in a shader prevail. */
public final class Requests {
  final Map<String, Integer> attributes = new HashMap<>();
  final Map<String, Integer> outputs = new HashMap<>();
  final Map<String, Integer> outputIndices = new HashMap<>();

  public void bindAttribute(String name, int location) {
    attributes.put(name, location);
  }

  public void bindOutput(String name, int location, int index) {
    outputs.put(name, location);
    outputIndices.put(name, index);
  }
}
