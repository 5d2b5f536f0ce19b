package dev.gltape.internal.glsl.ir;

import dev.gltape.internal.glsl.ir.Value.Register;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The mutable registers of one variable, whose ids are consecutive. */
public final class Cells {
  /** A value that a cell holds for as long as {@code scope} is open. */
  record Known(Value value, Scope scope) {}

  final boolean neverWritten;
  Map<Integer, Known> known = new HashMap<>();

  private final List<Register> registers;

  Cells(List<Register> registers, boolean neverWritten) {
    this.registers = registers;
    this.neverWritten = neverWritten;
  }

  public List<Register> registers() {
    return registers;
  }
}
