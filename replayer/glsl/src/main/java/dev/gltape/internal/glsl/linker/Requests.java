package dev.gltape.internal.glsl.linker;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a program asks for by name before it links. A location in a shader prevails. */
public final class Requests {
  final Map<String, Integer> attributes = new HashMap<>();
  final Map<String, Integer> outputs = new HashMap<>();
  final Map<String, Integer> outputIndices = new HashMap<>();

  List<String> captured = List.of();
  boolean interleaved = true;

  /** Names the vertex outputs that transform feedback writes, to one buffer or each to its own. */
  public void capture(List<String> names, boolean intoOneBuffer) {
    captured = List.copyOf(names);
    interleaved = intoOneBuffer;
  }

  public void bindAttribute(String name, int location) {
    attributes.put(name, location);
  }

  public void bindOutput(String name, int location, int index) {
    outputs.put(name, location);
    outputIndices.put(name, index);
  }
}
