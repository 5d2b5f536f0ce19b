package dev.gltape.internal.glsl.linker;

import dev.gltape.internal.glsl.ir.Value.Register;
import dev.gltape.internal.glsl.language.GlslException;
import dev.gltape.internal.glsl.language.Qualifiers;
import dev.gltape.internal.glsl.language.Type;
import dev.gltape.internal.glsl.lowering.Lowered;
import dev.gltape.internal.glsl.tree.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The vertex outputs that transform feedback writes, in order. */
public record Capture(List<Output> outputs, boolean interleaved) {
  public static final Capture NONE = new Capture(List.of(), true);
  public static final int MAX_BUFFERS = 4;
  public static final int MAX_SCALARS = 128;
  public static final int MAX_SEPARATE_SCALARS = MAX_SCALARS / MAX_BUFFERS;

  /** A part of a variable, from one of its scalars on, under the name that the program gave. */
  public record Output(String name, Type type, Variable variable, int firstScalar) {}

  static Capture of(Requests requests, Collection<Variable> globals) {
    List<Output> outputs = new ArrayList<>();
    Map<Variable, BitSet> taken = new HashMap<>();
    for (String name : requests.captured) {
      Output output = find(name, globals);
      BitSet scalars = taken.computeIfAbsent(output.variable, unused -> new BitSet());
      int end = output.firstScalar + output.type.size();
      if (!scalars.get(output.firstScalar, end).isEmpty()) {
        throw GlslException.invalid("'" + name + "' is captured twice");
      }
      scalars.set(output.firstScalar, end);
      outputs.add(output);
    }
    Capture capture = new Capture(outputs, requests.interleaved);
    for (int scalars : capture.scalarsByBuffer()) {
      if (scalars > (requests.interleaved ? MAX_SCALARS : MAX_SEPARATE_SCALARS)) {
        throw GlslException.invalid("transform feedback cannot capture so many components");
      }
    }
    return capture;
  }

  /** How many scalars of each vertex go to each buffer that is used. */
  public int[] scalarsByBuffer() {
    int[] scalars = new int[interleaved ? Math.min(1, outputs.size()) : outputs.size()];
    for (int i = 0; i < outputs.size(); i++) {
      scalars[interleaved ? 0 : i] += outputs.get(i).type.size();
    }
    return scalars;
  }

  /** An output that the shader never names has no ports. */
  List<Port> ports(Lowered lowered) {
    List<Port> ports = new ArrayList<>();
    int first = 0;
    for (Output output : outputs) {
      List<Register> registers = lowered.outputs().get(output.variable);
      for (int i = 0; registers != null && i < output.type.size(); i++) {
        ports.add(
            new Port(
                Port.CAPTURED, first + i, registers.get(output.firstScalar + i), Qualifiers.NONE));
      }
      first += output.type.size();
    }
    return ports;
  }

  private static Output find(String name, Collection<Variable> globals) {
    if (name.equals("gl_NextBuffer") || name.startsWith("gl_SkipComponents")) {
      throw GlslException.unsupported(name + " is not supported");
    }
    List<Output> parts = new ArrayList<>();
    for (Variable variable : globals) {
      if (variable.storage() == Qualifiers.Storage.OUT) {
        String own = variable.kind() == Variable.Kind.BLOCK ? "" : variable.name();
        search(name, new Output(own, variable.type(), variable, 0), parts);
      }
    }
    if (parts.isEmpty() || !(parts.get(0).type.withoutArray() instanceof Type.Numeric)) {
      throw GlslException.invalid("the vertex shader has no output '" + name + "' to capture");
    }
    return parts.get(0);
  }

  /** Goes down through the members and elements whose names begin the wanted one. */
  private static void search(String wanted, Output part, List<Output> found) {
    if (wanted.equals(part.name)) {
      found.add(part);
    } else if (wanted.startsWith(part.name) && part.type instanceof Type.Struct struct) {
      for (Type.Field field : struct.fields()) {
        String name = part.name.isEmpty() ? field.name() : part.name + "." + field.name();
        search(
            wanted,
            new Output(name, field.type(), part.variable, part.firstScalar + field.offset()),
            found);
      }
    } else if (wanted.startsWith(part.name) && part.type instanceof Type.Array array) {
      for (int i = 0; i < array.length(); i++) {
        int first = part.firstScalar + i * array.element().size();
        search(
            wanted,
            new Output(part.name + "[" + i + "]", array.element(), part.variable, first),
            found);
      }
    }
  }
}
