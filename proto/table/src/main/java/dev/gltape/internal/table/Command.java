package dev.gltape.internal.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One GL command. Its <em>slots</em> are its parameters followed by its result. The table holds one
 * instance of each, so commands compare by identity.
 */
public final class Command {
  /** The id of a command that a trace describes and this release's table lacks. */
  public static final int UNKNOWN_ID = -1;

  public static final int MAX_SLOTS = 24;

  /** The most parameters of a command that {@link #isSmall}. */
  public static final int SMALL_ARGUMENTS = 4;

  private final int id;
  private final String name;
  private final Parameter[] slots;
  private final Attributes attributes;
  private final boolean draws;
  private final @Nullable String alias;

  public Command(int id, String name, List<Parameter> slots, Attributes attributes) {
    this.id = id;
    this.name = name;
    this.slots = slots.toArray(new Parameter[0]);
    this.attributes = attributes;
    alias = attributes.get("alias");
    draws = attributes.has("draw");
  }

  /** The row in the table, as in the generated {@code Op}. It changes between releases. */
  public int id() {
    return id;
  }

  public String name() {
    return name;
  }

  public int parameterCount() {
    return slots.length - 1;
  }

  public int resultSlot() {
    return slots.length - 1;
  }

  public Parameter slot(int index) {
    return slots[index];
  }

  public Parameter result() {
    return slots[slots.length - 1];
  }

  public List<Parameter> parameters() {
    return List.of(slots).subList(0, parameterCount());
  }

  /** Bit n is set if parameter n has 64 bits. */
  public int wideParameters() {
    int wide = 0;
    for (int slot = 0; slot < parameterCount(); slot++) {
      wide |= (slots[slot].passedType().words() - 1) << slot;
    }
    return wide;
  }

  /** The 32-bit words of its arguments: one for each, but two, low word first, for a wide one. */
  public int argumentWords() {
    return parameterCount() + Integer.bitCount(wideParameters());
  }

  /** Whether it has no result, and only a few parameters of 32 bits or fewer. Most calls are so. */
  public boolean isSmall() {
    return result().isVoid() && parameterCount() <= SMALL_ARGUMENTS && wideParameters() == 0;
  }

  /** The number of parameters if they are one to four floats, as those of a vertex are; else 0. */
  public int fewFloats() {
    for (Parameter parameter : parameters()) {
      if (parameter.passedType() != ValueType.FLOAT) {
        return 0;
      }
    }
    return parameterCount() <= SMALL_ARGUMENTS ? parameterCount() : 0;
  }

  /** The first slot of this name, or -1. */
  public int slotNamed(String parameterName) {
    for (int i = 0; i < slots.length; i++) {
      if (slots[i].name().equals(parameterName)) {
        return i;
      }
    }
    return -1;
  }

  /**
   * {@code gl}, {@code es1} and {@code es} (the first version that has it), {@code compat} (absent
   * from core profiles), {@code ext} (extensions that have it), {@code alias}, and corrections.
   */
  public Attributes attributes() {
    return attributes;
  }

  /** Whether it can change a framebuffer's pixels. */
  public boolean draws() {
    return draws;
  }

  /** The command of which this is another name, such as an extension's; else this one. */
  public Command canonical() {
    return alias == null ? this : ApiTable.command(alias);
  }

  @Override
  public String toString() {
    return name;
  }
}
