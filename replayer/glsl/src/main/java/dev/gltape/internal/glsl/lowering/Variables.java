package dev.gltape.internal.glsl.lowering;

import dev.gltape.internal.glsl.ir.Builder;
import dev.gltape.internal.glsl.ir.Cells;
import dev.gltape.internal.glsl.ir.Value;
import dev.gltape.internal.glsl.ir.Value.Register;
import dev.gltape.internal.glsl.language.Qualifiers.Storage;
import dev.gltape.internal.glsl.language.Type;
import dev.gltape.internal.glsl.tree.Literal;
import dev.gltape.internal.glsl.tree.Variable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where a stage's variables are. A global gets its place when something first names it. */
final class Variables {
  final Map<Variable, List<Register>> inputs = new LinkedHashMap<>();
  final Map<Variable, Integer> uniforms = new LinkedHashMap<>();

  private final Builder code;
  private final Linkage linkage;
  private final Map<Variable, Place> places = new LinkedHashMap<>();

  Variables(Builder code, Linkage linkage) {
    this.code = code;
    this.linkage = linkage;
  }

  /** Starts a local variable, which is 0 without an initial value. */
  Place declare(Variable variable, Value @Nullable [] initial, boolean neverWritten) {
    Type type = variable.sizedType();
    Value[] values = initial == null ? Arithmetic.zero(type) : initial;
    Place place = Place.whole(new Memory.InCells(code.declare(values, false, neverWritten)), type);
    places.put(variable, place);
    return place;
  }

  Place find(Variable variable) {
    return variable.kind() == Variable.Kind.LOCAL
        ? Objects.requireNonNull(places.get(variable))
        : places.computeIfAbsent(linkage.global(variable), this::startGlobal);
  }

  /** Copies the outputs to registers that the pipeline can read. */
  Map<Variable, List<Register>> export() {
    Map<Variable, List<Register>> outputs = new LinkedHashMap<>();
    places.forEach(
        (variable, place) -> {
          if (variable.kind() != Variable.Kind.LOCAL && variable.storage() == Storage.OUT) {
            outputs.put(variable, Arrays.stream(place.load(code)).map(code::output).toList());
          }
        });
    return outputs;
  }

  private Place startGlobal(Variable variable) {
    Type type = variable.type();
    if (variable.storage() == Storage.UNIFORM) {
      int word = code.reserveUniforms(type.size());
      uniforms.put(variable, word);
      return Place.whole(new Memory.InUniforms(word), type);
    }
    Literal literal = variable.initialValue();
    Value[] initial = literal == null ? Arithmetic.zero(type) : Arithmetic.constants(literal);
    if (variable.storage() == Storage.IN) {
      List<Register> registers = Arrays.stream(initial).map(v -> code.input(v.kind())).toList();
      inputs.put(variable, registers);
      initial = registers.toArray(Value[]::new);
    }
    Cells cells = code.declare(initial, true, !variable.isAssigned());
    return Place.whole(new Memory.InCells(cells), type);
  }
}
