package dev.gltape.internal.spec.device;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import dev.gltape.internal.schema.Device;
import dev.gltape.internal.schema.StateValue;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.support.FileErrors;
import dev.gltape.internal.support.SafeText;
import dev.gltape.internal.table.ConstantTable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The JSON that {@code probe} writes and {@code spec:FILE} reads. docs/devices.md has the format.
 */
public final class DeviceFile {
  private static final int MAX_BYTES = 1 << 20;
  private static final Pattern PLACE = Pattern.compile("line \\d+ column \\d+");

  private DeviceFile() {}

  public static JsonObject toJson(Device device) {
    JsonObject json = new JsonObject();
    json.addProperty("vendor", device.getVendor());
    json.addProperty("renderer", device.getRenderer());
    json.addProperty("version", device.getVersion());
    json.addProperty("shadingLanguageVersion", device.getShadingLanguageVersion());
    JsonObject limits = new JsonObject();
    for (StateValue limit : device.getLimitsList()) {
      JsonArray values = new JsonArray();
      limit.getValuesList().forEach(value -> values.add(number(value)));
      limits.add(limit.getName(), values.size() == 1 ? values.get(0) : values);
    }
    json.add("limits", limits);
    JsonArray extensions = new JsonArray();
    device.getExtensionsList().forEach(extensions::add);
    json.add("extensions", extensions);
    return json;
  }

  /** Limits are integers or floats, and are written as briefly as they were given. */
  private static JsonPrimitive number(double value) {
    return value == Math.rint(value)
        ? new JsonPrimitive((long) value)
        : new JsonPrimitive((float) value);
  }

  public static Device read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw bad(file, "a device file is at most 1 MiB");
      }
      boolean wide = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE;
      return parse(JsonParser.parseString(new String(bytes, wide ? UTF_16 : UTF_8)), file);
    } catch (IOException e) {
      throw FileErrors.cannot("read", file, e);
    } catch (JsonParseException e) {
      Matcher place = PLACE.matcher(String.valueOf(e.getMessage()));
      throw bad(file, "not JSON".concat(place.find() ? " at " + place.group() : ""));
    }
  }

  private static Device parse(JsonElement root, Path file) {
    if (!(root instanceof JsonObject json) || !(json.get("limits") instanceof JsonObject limits)) {
      throw bad(file, "not a device file: it has no \"limits\" object ('gltape probe' writes one)");
    }
    Device.Builder device = Device.newBuilder();
    device.setRenderer(
        json.get("renderer") instanceof JsonPrimitive name
            ? name.getAsString()
            : String.valueOf(file.getFileName()));
    for (Map.Entry<String, JsonElement> entry : limits.entrySet()) {
      device.addLimits(limit(entry.getKey(), entry.getValue(), file));
    }
    return device.build();
  }

  private static StateValue limit(String name, JsonElement json, Path file) {
    // A later release may write limits that this one's table lacks, but each is a GL constant.
    if (ConstantTable.find(name) == null) {
      throw bad(file, "'" + name + "' is not the name of a GL limit");
    }
    StateValue.Builder limit = StateValue.newBuilder().setName(name);
    for (JsonElement value : json instanceof JsonArray array ? array.asList() : List.of(json)) {
      if (!(value instanceof JsonPrimitive number) || !number.isNumber()) {
        throw bad(file, name + " must be a number or a list of numbers");
      }
      limit.addValues(number.getAsDouble());
    }
    String problem = Imitation.problem(limit.build());
    if (problem != null) {
      throw bad(file, problem);
    }
    return limit.build();
  }

  private static BadInputException bad(Path file, String problem) {
    return new BadInputException(SafeText.line(file + ": " + problem));
  }
}
