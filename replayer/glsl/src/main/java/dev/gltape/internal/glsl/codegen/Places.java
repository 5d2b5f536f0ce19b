package dev.gltape.internal.glsl.codegen;

import dev.gltape.internal.glsl.ir.Value.Register;
import dev.gltape.internal.glsl.language.Bounds;
import dev.gltape.internal.glsl.language.Budget;
import dev.gltape.internal.glsl.runtime.Lanes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Gives a place in {@link Lanes} to each register that the pipeline or more than one step uses.
 * Every other register is a local variable of one generated method.
 */
final class Places {
  private static final int NONE = -1;

  private final int[] place;
  private final int[] firstUser;
  private final List<Register> slots = new ArrayList<>();
  private final BitSet shared = new BitSet();
  private final List<Register> sharedInOrder = new ArrayList<>();

  Places(int registers) {
    place = new int[registers];
    firstUser = new int[registers];
    Arrays.fill(place, NONE);
    Arrays.fill(firstUser, NONE);
  }

  /** Gives consecutive places to registers that have none yet, or all have one. */
  void pin(List<Register> registers) {
    if (!registers.isEmpty() && has(registers.get(0))) {
      return;
    }
    for (Register register : registers) {
      slots.add(register);
      // The first slot is that of Lanes.ZERO.
      place[register.id()] = slots.size() * Lanes.COUNT;
    }
    Budget.check(slots.size(), Bounds.LANE_SLOTS, "scalars kept in memory by a shader");
  }

  /** Notes that a generated method uses a register. */
  void use(Register register, int method) {
    if (firstUser[register.id()] == NONE) {
      firstUser[register.id()] = method;
    } else if (firstUser[register.id()] != method) {
      share(register);
    }
  }

  void share(Register register) {
    if (!shared.get(register.id())) {
      shared.set(register.id());
      sharedInOrder.add(register);
    }
  }

  /** Places the shared registers, once those that must be consecutive are pinned. */
  void placeShared() {
    sharedInOrder.forEach(register -> pin(List.of(register)));
  }

  boolean has(Register register) {
    return place[register.id()] != NONE;
  }

  int of(Register register) {
    return place[register.id()];
  }

  /** The register of each slot after the first. */
  List<Register> slots() {
    return slots;
  }
}
