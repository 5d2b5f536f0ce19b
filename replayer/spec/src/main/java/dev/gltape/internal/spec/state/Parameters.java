package dev.gltape.internal.spec.state;

import static dev.gltape.internal.spec.call.GlError.checkEnum;
import static dev.gltape.internal.spec.call.GlError.checkValue;

import dev.gltape.internal.spec.call.GlError;
import dev.gltape.internal.spec.call.Results;
import dev.gltape.internal.spec.call.Values;
import dev.gltape.internal.table.StateVariable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.DoublePredicate;

/** The named parameters of a light, material, texture, sampler or texture unit. */
public final class Parameters {
  private record Entry(
      int pname, StateVariable.Type type, int offset, int count, DoubleConsumer check) {}

  /** The parameters that a kind of object has, with their initial and allowed values. */
  static final class Schema {
    private final List<Entry> entries = new ArrayList<>();
    private final List<Double> initial = new ArrayList<>();

    Schema add(int pname, StateVariable.Type type, double... values) {
      return add(pname, type, value -> {}, values);
    }

    private Schema add(int pname, StateVariable.Type type, DoubleConsumer check, double... values) {
      entries.add(new Entry(pname, type, initial.size(), values.length, check));
      for (double value : values) {
        initial.add((double) (float) value);
      }
      return this;
    }

    Schema number(int pname, StateVariable.Type type, double value, DoublePredicate allowed) {
      return add(pname, type, given -> checkValue(allowed.test(given)), value);
    }

    Schema choice(int pname, int value, int... choices) {
      return add(
          pname, StateVariable.Type.ENUM, given -> GlError.oneOf((int) given, choices), value);
    }

    boolean has(int pname) {
      return entries.stream().anyMatch(entry -> entry.pname == pname);
    }

    Parameters create() {
      double[] values = new double[initial.size()];
      for (int i = 0; i < values.length; i++) {
        values[i] = initial.get(i);
      }
      return new Parameters(entries.toArray(new Entry[0]), values);
    }
  }

  private final Entry[] entries;
  private final double[] values;
  private int version;

  private Parameters(Entry[] entries, double[] values) {
    this.entries = entries;
    this.values = values;
  }

  public Parameters copy() {
    return new Parameters(entries, values.clone());
  }

  public void restore(Parameters saved) {
    for (int i = 0; i < values.length; i++) {
      store(i, saved.values[i]);
    }
  }

  /** Goes up with each change. */
  public int version() {
    return version;
  }

  public int getInt(int pname) {
    return (int) get(pname, 0);
  }

  public float getFloat(int pname) {
    return (float) get(pname, 0);
  }

  public double get(int pname, int component) {
    return values[entry(pname).offset + component];
  }

  /** Copies a parameter's components into an array, and returns it. */
  public float[] get(int pname, float[] components) {
    Entry entry = entry(pname);
    for (int i = 0; i < entry.count; i++) {
      components[i] = (float) values[entry.offset + i];
    }
    return components;
  }

  /** Answers a query. */
  public void query(int pname, Results results) {
    Entry entry = entry(pname);
    for (int i = 0; i < entry.count; i++) {
      results.put(entry.type, values[entry.offset + i]);
    }
  }

  /** Sets a parameter as a command does, with its errors and conversions. */
  public void set(int pname, Values given) {
    Entry entry = entry(pname);
    checkEnum(entry.count == 1 || given.isVector());
    for (int i = 0; i < entry.count; i++) {
      double value =
          switch (entry.type) {
            case COLOR -> given.normalized(i);
            case FLOAT -> given.getFloat(i);
            default -> given.getInt(i);
          };
      entry.check.accept(value);
      store(entry.offset + i, value);
    }
  }

  /** Sets one component, unchecked. */
  public void put(int pname, int component, double value) {
    store(entry(pname).offset + component, value);
  }

  private void store(int index, double value) {
    if (values[index] != value) {
      values[index] = value;
      version++;
    }
  }

  private Entry entry(int pname) {
    for (Entry entry : entries) {
      if (entry.pname == pname) {
        return entry;
      }
    }
    throw GlError.invalidEnum();
  }
}
