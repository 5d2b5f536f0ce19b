package dev.gltape.internal.spec.state;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.table.ConstantTable;
import dev.gltape.internal.table.StateTable;
import dev.gltape.internal.table.StateVariable;
import java.util.Objects;

/**
 * The values of the state table's variables and limits, by their GL names. Matrices, current
 * attributes, arrays and bindings live in {@link GlContext} instead.
 */
public final class State {
  /** Stands, among the changes, for lights and materials. */
  public static final int MATERIAL_CHANGE = 1 << 30;

  /** How many texture units or draw buffers have a variable of their own. */
  public static final int COPIES = 8;

  private static final int OTHER_CHANGE = 1 << 31;
  private static final Slot[] SLOTS = new Slot[0x9400];
  private static final int SIZE;

  private record Slot(int offset, int count, int copies, int groups, int clientGroups) {}

  static {
    int offset = 0;
    for (StateVariable variable : StateTable.variables()) {
      boolean indexed = variable.isPerTextureUnit() || variable.attributes().has("draw-buffer");
      int copies = indexed ? COPIES : 1;
      SLOTS[variable.pname()] =
          new Slot(
              offset, variable.count(), copies, groups(variable, false), groups(variable, true));
      offset += copies * variable.count();
    }
    SIZE = offset;
  }

  private final double[] values;
  private int changes = -1;

  public State() {
    values = new double[SIZE];
    for (StateVariable variable : StateTable.variables()) {
      Slot slot = SLOTS[variable.pname()];
      for (int i = 0; i < slot.copies * slot.count; i++) {
        double initial = variable.initial().get(i % slot.count);
        values[slot.offset + i] = Double.isNaN(initial) ? 0 : initial;
      }
    }
  }

  private State(State original) {
    values = original.values.clone();
  }

  private static int groups(StateVariable variable, boolean client) {
    int bits = 0;
    for (String group : variable.attributeGroups()) {
      if (group.startsWith("CLIENT_") == client) {
        String name = "GL_".concat(group).concat("_BIT");
        bits |= (int) Objects.requireNonNull(ConstantTable.find(name)).value();
      }
    }
    return bits;
  }

  public State copy() {
    return new State(this);
  }

  public boolean isEnabled(int pname) {
    return get(pname, 0) != 0;
  }

  /** For the texture unit or draw buffer of this index. */
  public boolean isEnabled(int pname, int index) {
    return getIndexed(pname, index, 0) != 0;
  }

  public int getInt(int pname) {
    return getInt(pname, 0);
  }

  public int getInt(int pname, int component) {
    return (int) (long) get(pname, component);
  }

  public float getFloat(int pname) {
    return (float) get(pname, 0);
  }

  public float[] getFloats(int pname) {
    float[] floats = new float[SLOTS[pname].count];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (float) get(pname, i);
    }
    return floats;
  }

  public double get(int pname, int component) {
    return values[SLOTS[pname].offset + component];
  }

  public double getIndexed(int pname, int index, int component) {
    Slot slot = SLOTS[pname];
    return values[slot.offset + index * slot.count + component];
  }

  /** Sets a variable, for every texture unit or draw buffer that has one. */
  public void set(int pname, double... components) {
    for (int index = 0; index < SLOTS[pname].copies; index++) {
      setIndexed(pname, index, components);
    }
  }

  public void setIndexed(int pname, int index, double... components) {
    Slot slot = SLOTS[pname];
    for (int i = 0; i < components.length; i++) {
      store(slot, index * slot.count + i, components[i]);
    }
  }

  private void store(Slot slot, int element, double value) {
    if (values[slot.offset + element] != value) {
      values[slot.offset + element] = value;
      changes |= slot.groups == 0 ? OTHER_CHANGE : slot.groups;
    }
  }

  /** Takes back from a copy the variables of some attribute groups and client attribute groups. */
  public void restore(State saved, int groups, int clientGroups) {
    for (StateVariable variable : StateTable.variables()) {
      Slot slot = SLOTS[variable.pname()];
      if ((slot.groups & groups) != 0 || (slot.clientGroups & clientGroups) != 0) {
        for (int i = 0; i < slot.copies * slot.count; i++) {
          store(slot, i, saved.values[slot.offset + i]);
        }
      }
    }
  }

  /** Notes a change to state of these attribute groups that is held elsewhere. */
  public void touch(int groups) {
    changes |= groups;
  }

  /** The attribute groups in which something has changed since the last call. */
  public int takeChanges() {
    int taken = changes;
    changes = 0;
    return taken;
  }

  public int activeTexture() {
    return getInt(GL_ACTIVE_TEXTURE) - GL_TEXTURE0;
  }
}
