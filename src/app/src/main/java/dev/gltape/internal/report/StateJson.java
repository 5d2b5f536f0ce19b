package dev.gltape.internal.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.gltape.internal.schema.StateValue;
import dev.gltape.internal.table.ConstantTable;
import dev.gltape.internal.table.StateTable;
import dev.gltape.internal.table.StateVariable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** State as one JSON object: each GL name with its value, or an array where it has several. */
public final class StateJson {
  private StateJson() {}

  public static JsonObject of(List<StateValue> state) {
    JsonObject json = new JsonObject();
    for (StateValue entry : state) {
      StateVariable variable = StateTable.find(entry.getName());
      JsonArray values = new JsonArray();
      for (double value : entry.getValuesList()) {
        values.add(of(variable, value));
      }
      json.add(entry.getName(), values.size() == 1 ? values.get(0) : values);
    }
    return json;
  }

  private static JsonElement of(@Nullable StateVariable variable, double value) {
    if (!Double.isFinite(value)) {
      return new JsonPrimitive(Double.toString(value));
    }
    if (variable == null) {
      return new JsonPrimitive(value);
    }
    return switch (variable.type()) {
      case BOOLEAN -> new JsonPrimitive(value != 0);
      case INT -> new JsonPrimitive((long) value);
      case MASK -> new JsonPrimitive(Integer.toUnsignedLong((int) (long) value));
      case FLOAT, COLOR -> new JsonPrimitive((float) value);
      case ENUM -> {
        String name = ConstantTable.findName((long) value, variable.attributes().get("group"));
        yield name != null ? new JsonPrimitive(name) : new JsonPrimitive((long) value);
      }
    };
  }
}
