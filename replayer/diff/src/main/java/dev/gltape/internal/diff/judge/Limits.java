package dev.gltape.internal.diff.judge;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.schema.Device;
import dev.gltape.internal.schema.StateValue;
import dev.gltape.internal.table.StateTable;
import dev.gltape.internal.table.StateVariable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a device says that it supports. A limit that it does not give is taken as no limit. */
public final class Limits {
  private static final int LEAST_SUBPIXEL_BITS = 4;

  private final Map<Integer, List<Double>> values = new HashMap<>();

  public Limits(Device device) {
    for (StateValue limit : device.getLimitsList()) {
      StateVariable variable = StateTable.find(limit.getName());
      if (variable != null && limit.getValuesCount() == variable.count()) {
        values.put(variable.pname(), limit.getValuesList());
      }
    }
  }

  /** The last component of a limit, which of a range is its upper end. */
  public double maximum(int pname) {
    List<Double> limit = values.get(pname);
    return limit == null ? Double.POSITIVE_INFINITY : limit.get(limit.size() - 1);
  }

  boolean has(int pname) {
    return values.containsKey(pname);
  }

  Range range(int pname) {
    List<Double> limit = values.get(pname);
    return new Range(limit == null ? 0 : limit.get(0), maximum(pname));
  }

  /** The spacing of the grid to which vertices may be snapped. */
  double subpixel() {
    double bits = has(GL.GL_SUBPIXEL_BITS) ? maximum(GL.GL_SUBPIXEL_BITS) : LEAST_SUBPIXEL_BITS;
    return Math.pow(2, -Math.max(LEAST_SUBPIXEL_BITS, bits));
  }
}
