package dev.gltape.internal.spec.device;

import dev.gltape.internal.schema.StateValue;
import dev.gltape.internal.table.TableText;
import java.util.ArrayList;
import java.util.List;

/** Reads this package's tables. */
final class DeviceText {
  private DeviceText() {}

  /** Each row, as words. */
  static List<List<String>> rows(String file) {
    List<List<String>> rows = new ArrayList<>();
    for (String row : TableText.rows("/dev/gltape/internal/spec/device/".concat(file))) {
      rows.add(TableText.split(row, ' '));
    }
    return rows;
  }

  /** From a name without its prefix, and values between commas. */
  static StateValue limit(String name, String values) {
    StateValue.Builder limit = StateValue.newBuilder().setName("GL_".concat(name));
    for (String value : TableText.split(values, ',')) {
      limit.addValues(Double.parseDouble(value));
    }
    return limit.build();
  }
}
