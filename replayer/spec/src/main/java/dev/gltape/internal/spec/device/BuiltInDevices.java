package dev.gltape.internal.spec.device;

import dev.gltape.internal.schema.Device;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The devices that {@code spec:NAME} imitates. */
public final class BuiltInDevices {
  /** The limits that each column of devices.txt gives. */
  private static final List<List<String>> COLUMNS =
      List.of(
          List.of("ALIASED_LINE_WIDTH_RANGE"),
          List.of("SMOOTH_LINE_WIDTH_RANGE"),
          List.of("SMOOTH_LINE_WIDTH_GRANULARITY"),
          List.of("ALIASED_POINT_SIZE_RANGE", "SMOOTH_POINT_SIZE_RANGE"));

  private static final Map<String, Device> DEVICES = read();

  private BuiltInDevices() {}

  public static List<String> names() {
    return List.copyOf(DEVICES.keySet());
  }

  public static Device get(String name) {
    return Objects.requireNonNull(DEVICES.get(name), name);
  }

  private static Map<String, Device> read() {
    Map<String, Device> devices = new LinkedHashMap<>();
    for (List<String> row : DeviceText.rows("devices.txt")) {
      Device.Builder device = Device.newBuilder().setRenderer(row.get(0));
      for (int column = 0; column < COLUMNS.size(); column++) {
        String values = row.get(column + 1);
        for (String name : values.equals("-") ? List.<String>of() : COLUMNS.get(column)) {
          device.addLimits(DeviceText.limit(name, values));
        }
      }
      devices.put(row.get(0), device.build());
    }
    return devices;
  }
}
