package dev.gltape.internal.player.memory;

import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.rules.Arguments;
import dev.gltape.internal.rules.GlState;
import dev.gltape.internal.rules.PointerRule;
import dev.gltape.internal.table.Parameter;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.Memory;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes the pointer arguments of one context's calls safe to follow, or refuses the call. */
public final class Pointers {
  /** The most that a call may write, as much as a trace may hold for one pointer. */
  private static final long MAX_OUTPUT = 1 << 30;

  /** Room for answers that a newer driver makes longer than the rules know. */
  private static final int MIN_OUTPUT = 512;

  /** The most that stands in for a null pointer, and that a feedback buffer may take. */
  private static final long MAX_STAND_IN = 1 << 28;

  private final GlState state;
  private final VertexArrays arrays;
  private final Call live;
  private final Arguments arguments;
  private @Nullable TargetException unlessError;

  /** Each call is checked, and changed, in {@code live}. */
  public Pointers(GlState state, VertexArrays arrays, Call live) {
    this.state = state;
    this.arrays = arrays;
    this.live = live;
    this.arguments = new CallArguments(live);
  }

  /**
   * Checks inputs, and replaces each output with room enough that starts as it was recorded, since
   * padding and failed calls leave bytes as they were.
   *
   * @return null, or a refusal that stands unless the call raises an error: programs test errors
   *     with null and unreadable pointers, for which zeros stand in
   */
  public @Nullable TargetException prepare(List<PointerRule> rules) {
    unlessError = null;

    for (int i = 0; i < rules.size(); i++) {
      PointerRule rule = rules.get(i);
      if (rule.isOffset(state)) {
        checkOffset(rule);
        continue;
      }
      switch (rule.kind()) {
        case INPUT -> checkInput(rule, rules);
        case OUTPUT -> allocateOutput(rule);
        case STRINGS -> checkStrings(rule);
        case ARRAY -> arrays.place(live, rule.slot());
        case RETAINED -> checkRetained(rule);
        case OPAQUE -> forgetOpaque(rule);
        case UNSIZED -> throw TargetException.unsupported(name(rule) + " has no known size");
      }
    }
    return unlessError;
  }

  /** Cuts each output to what was recorded or, failing that, to what the call wrote. */
  public void trimOutputs(List<PointerRule> rules, Call recorded) {
    for (PointerRule rule : rules) {
      int slot = rule.slot();
      ByteBuffer output = live.memory(slot);
      ByteBuffer before = recorded.memory(slot);
      if (output == null || rule.kind() != PointerRule.Kind.OUTPUT) {
        continue;
      }
      if (before == null && recorded.value(slot) == 0) {
        live.setMemory(slot, null);
      } else {
        long size = before != null ? before.limit() : rule.writtenBytes(arguments, state);
        output.limit((int) Math.min(size, output.limit()));
      }
    }
  }

  /** How many bytes the call under way reads or writes through a pointer. */
  public long bytes(PointerRule rule) {
    return rule.bytes(arguments, state);
  }

  private void checkOffset(PointerRule rule) {
    if (live.memory(rule.slot()) != null) {
      throw TargetException.badTrace(
          name(rule) + " holds data, but a buffer is bound, so GL would take it for an offset");
    }
  }

  private void checkInput(PointerRule rule, List<PointerRule> rules) {
    int slot = rule.slot();
    ByteBuffer memory = live.memory(slot);
    if (memory == null && live.value(slot) == 0 && isNullable(rule, rules)) {
      return;
    }
    long needed = bytes(rule);
    if (memory == null) {
      live.setMemory(slot, standIn(rule, needed));
    } else if (memory.limit() < needed) {
      throw TargetException.badTrace(
          name(rule) + " holds " + memory.limit() + " bytes, but the call would read " + needed);
    }
  }

  private boolean isNullable(PointerRule rule, List<PointerRule> rules) {
    for (PointerRule other : rules) {
      if (other.lengthsSlot() == rule.slot()) {
        return true;
      }
    }
    String onlyWithout = parameter(rule).attributes().get("nullable");
    return onlyWithout != null
        && (onlyWithout.isEmpty() || live.memory(live.command().slotNamed(onlyWithout)) == null);
  }

  private @Nullable ByteBuffer standIn(PointerRule rule, long needed) {
    long address = live.value(rule.slot());
    if (needed == 0) {
      return address == 0 ? null : Memory.allocate(0);
    }
    if ((address != 0 && !live.isIncomplete()) || needed > MAX_STAND_IN) {
      throw withoutMemory(rule, needed);
    }
    unlessError = withoutMemory(rule, needed);
    return Memory.allocate((int) needed);
  }

  private TargetException withoutMemory(PointerRule rule, long needed) {
    long address = live.value(rule.slot());
    String what = address == 0 ? "null" : "the address 0x" + Long.toHexString(address);
    if (live.isIncomplete()) {
      return TargetException.unsupported("the recorder could not capture " + name(rule));
    }
    if (rule.buffer() != null) {
      what = "the offset " + Long.toUnsignedString(address) + " with no buffer bound";
    }
    String verb = parameter(rule).isOutput() ? "write " : "read ";
    return TargetException.badTrace(
        name(rule) + " is " + what + ", where the call would " + verb + needed + " bytes");
  }

  private void allocateOutput(PointerRule rule) {
    int slot = rule.slot();
    ByteBuffer recorded = live.memory(slot);
    long needed = bytes(rule);
    boolean isAddress = recorded == null && live.value(slot) != Call.UNRECORDED;
    if (isAddress && rule.buffer() != null && needed > 0) {
      standIn(rule, needed);
    }
    if (needed > MAX_OUTPUT) {
      throw TargetException.limit(
          name(rule) + " would take " + needed + " bytes; the limit is 1 GiB");
    }
    int kept = recorded == null ? 0 : recorded.limit();
    ByteBuffer output = Memory.allocate(Math.max(Math.max((int) needed, kept), MIN_OUTPUT));
    if (recorded != null) {
      output.put(0, recorded, 0, kept);
    }
    live.setMemory(slot, output);
  }

  /** Leaves each string cut to its length, if it has one, and ended by a NUL. */
  private void checkStrings(PointerRule rule) {
    long needed = bytes(rule) / rule.elementSize();
    ByteBuffer memory = live.memory(rule.slot());
    ByteBuffer lengths = rule.lengthsSlot() < 0 ? null : live.memory(rule.lengthsSlot());
    if (rule.lengthsSlot() >= 0) {
      live.setMemory(rule.lengthsSlot(), null);
    }
    if (memory == null) {
      live.setMemory(rule.slot(), standIn(rule, needed));
      return;
    }
    ByteBuffer cut = Memory.allocate(memory.limit());
    int size = 0;
    for (int held = 0, start = 0; held < needed; held++) {
      int end = start;
      while (end < memory.limit() && memory.get(end) != 0) {
        end++;
      }
      if (end == memory.limit()) {
        throw TargetException.badTrace(
            name(rule) + " holds " + held + " strings, but the call would read " + needed);
      }
      int given =
          lengths != null && held < lengths.limit() / Integer.BYTES
              ? lengths.getInt(Integer.BYTES * held)
              : -1;
      int length = given < 0 ? end - start : Math.min(given, end - start);
      cut.put(size, memory, start, length);
      size += length + 1;
      start = end + 1;
    }
    live.setMemory(rule.slot(), cut.limit(size));
  }

  /** The back end provides the buffer. All that it learns is whether there is one. */
  private void checkRetained(PointerRule rule) {
    if (bytes(rule) > MAX_STAND_IN) {
      throw TargetException.limit(name(rule) + " is larger than the limit of 256 MiB");
    }
    boolean isNull = live.memory(rule.slot()) == null && live.value(rule.slot()) == 0;
    live.setMemory(rule.slot(), null);
    live.setValue(rule.slot(), isNull ? 0 : Call.UNRECORDED);
  }

  private void forgetOpaque(PointerRule rule) {
    if (live.memory(rule.slot()) != null || !parameter(rule).attributes().has("kind")) {
      live.setMemory(rule.slot(), null);
    }
  }

  private Parameter parameter(PointerRule rule) {
    return live.command().slot(rule.slot());
  }

  private String name(PointerRule rule) {
    return "'" + parameter(rule).name() + "'";
  }
}
