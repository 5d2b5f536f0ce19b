package dev.gltape.internal.spec.device;

import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.schema.Context;
import dev.gltape.internal.schema.Device;
import dev.gltape.internal.schema.Failure;
import dev.gltape.internal.schema.Profile;
import dev.gltape.internal.schema.StateValue;
import dev.gltape.internal.table.StateTable;
import dev.gltape.internal.table.StateVariable;
import dev.gltape.internal.table.TableText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** spec with another device's limits, as far as it can have them. Never that device's pixels. */
public final class Imitation {
  public static final Imitation NONE = new Imitation(Device.getDefaultInstance());

  /** Bounds what a description can make spec draw or allocate. */
  private static final double LARGEST_TAKEN = 16384;

  private final String renderer;
  private final List<StateValue> limits = new ArrayList<>();

  /** The description may come from anyone. */
  public Imitation(Device other) {
    renderer =
        other.getLimitsCount() == 0
            ? "gltape spec"
            : "gltape spec, with the limits of "
                .concat(other.getRenderer().isEmpty() ? "another device" : other.getRenderer());
    Map<String, StateValue> given = new HashMap<>();
    for (StateValue limit : other.getLimitsList()) {
      StateVariable variable = StateTable.find(limit.getName());
      given.put(variable == null ? limit.getName() : variable.name(), limit);
    }
    for (List<String> row : DeviceText.rows("limits.txt")) {
      for (String name : TableText.expand(row.get(0))) {
        StateValue own = DeviceText.limit(name, row.get(1));
        StateValue theirs = row.size() > 2 ? given.get(own.getName()) : null;
        limits.add(theirs == null ? own : merge(own, theirs, row.get(2).equals("taken")));
      }
    }
  }

  private static StateValue merge(StateValue own, StateValue theirs, boolean taken) {
    String problem = problem(theirs);
    if (problem != null) {
      throw new TargetException(Failure.Kind.BAD_TRACE, "the device's ".concat(problem));
    }
    StateValue.Builder merged = own.toBuilder();
    for (int i = 0; i < own.getValuesCount(); i++) {
      merged.setValues(i, Math.min(theirs.getValues(i), taken ? LARGEST_TAKEN : own.getValues(i)));
    }
    return merged.build();
  }

  /** What is wrong with a limit that the state table knows; null if nothing is. */
  static @Nullable String problem(StateValue limit) {
    StateVariable variable = StateTable.find(limit.getName());
    if (variable == null) {
      return null;
    }
    String name = variable.name();
    if (limit.getValuesCount() != variable.count()) {
      return name
          + " needs "
          + (variable.count() == 1 ? "one number" : variable.count() + " numbers");
    }
    double least =
        name.startsWith("GL_MIN_") ? Integer.MIN_VALUE : name.endsWith("_STACK_DEPTH") ? 1 : 0;
    if (limit.getValuesList().stream()
        .anyMatch(value -> !Double.isFinite(value) || value < least)) {
      return name + " must be finite and at least " + (long) least;
    }
    boolean badRange =
        name.endsWith("_RANGE")
            && (limit.getValues(0) > limit.getValues(1) || limit.getValues(1) < 1);
    return badRange ? name + " must be [least, most], with the most at least 1" : null;
  }

  /** The strings and every limit of a context. */
  public Device describe(Context request) {
    boolean es = request.getProfile() == Profile.ES;
    boolean core = !es && (request.getProfile() == Profile.CORE || request.getForwardCompatible());
    Device.Builder device =
        Device.newBuilder()
            .setVendor("gltape")
            .setRenderer(renderer)
            .setVersion(
                es
                    ? "OpenGL ES 3.0 gltape"
                    : core ? "3.3 (Core Profile) gltape" : "3.3 (Compatibility Profile) gltape")
            .setShadingLanguageVersion(es ? "OpenGL ES GLSL ES 3.00" : "3.30")
            .addAllLimits(limits);
    for (List<String> row : DeviceText.rows("extensions.txt")) {
      if (TableText.split(row.get(0), ',').contains(es ? "es" : core ? "core" : "compat")) {
        device.addAllExtensions(TableText.expand("GL_".concat(row.get(1))));
      }
    }
    return device.build();
  }
}
