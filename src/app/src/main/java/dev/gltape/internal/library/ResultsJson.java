package dev.gltape.internal.library;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.gltape.internal.report.Json;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.trace.text.TypedText;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Results as JSON, which is also what {@code merge} reads. */
public final class ResultsJson {
  private static final int FORMAT = 1;
  private static final int MAX_BYTES = 256 << 20;

  private ResultsJson() {}

  /** Reports are named from the folder {@code base}, so the two can be moved together. */
  public static String format(Results results, Path base) {
    JsonObject json = new JsonObject();
    json.addProperty("format", FORMAT);
    json.addProperty("library", results.library());
    json.addProperty("selection", results.selection());
    json.addProperty("shard", results.shard().toString());
    json.addProperty("passed", results.passed());
    JsonObject counts = new JsonObject();
    results.counts().forEach((status, count) -> counts.addProperty(status.label(), count));
    json.add("counts", counts);
    JsonArray problems = new JsonArray();
    results.problems().forEach(problems::add);
    json.add("problems", problems);
    JsonArray devices = new JsonArray();
    results.devices().forEach(device -> devices.add(toJson(device)));
    json.add("devices", devices);
    JsonArray cases = new JsonArray();
    results.cases().forEach(result -> cases.add(toJson(result, base)));
    json.add("results", cases);
    return Json.format(json);
  }

  private static JsonObject toJson(Device device) {
    JsonObject json = new JsonObject();
    json.addProperty("name", device.name());
    json.addProperty("key", device.key());
    json.addProperty("target", device.target());
    json.addProperty("description", device.description());
    return json;
  }

  private static JsonObject toJson(CaseResult result, Path base) {
    JsonObject json = new JsonObject();
    json.addProperty("trace", result.trace());
    json.addProperty("device", result.device());
    json.addProperty("status", result.status().label());
    json.addProperty("message", result.message());
    json.addProperty("details", result.details());
    json.addProperty("seconds", result.seconds());
    if (result.report() != null) {
      json.addProperty("report", relative(result.report(), base));
    }
    return json;
  }

  /** With forward slashes. A file on another drive keeps its whole path. */
  static String relative(Path file, Path base) {
    Path from = base.toAbsolutePath().normalize();
    Path to = file.toAbsolutePath().normalize();
    Path path = to.startsWith(String.valueOf(from.getRoot())) ? from.relativize(to) : to;
    return path.toString().replace(File.separatorChar, '/');
  }

  static Results read(Path file) {
    String text = TypedText.read(file, MAX_BYTES);
    try {
      JsonObject json = JsonParser.parseString(text).getAsJsonObject();
      if (member(json, "format").getAsInt() != FORMAT) {
        throw new BadInputException(file + " was written by a newer gltape; upgrade this one");
      }
      Results results =
          new Results(
              string(json, "library"),
              string(json, "selection"),
              Shard.parse(string(json, "shard")),
              items(json, "devices").map(item -> device(item.getAsJsonObject())).toList(),
              items(json, "results").map(item -> result(item.getAsJsonObject(), file)).toList(),
              items(json, "problems").map(JsonElement::getAsString).toList());
      List<String> devices = results.devices().stream().map(Device::name).toList();
      if (devices.isEmpty()
          || !results.cases().stream().allMatch(c -> devices.contains(c.device()))) {
        throw new JsonParseException("it does not list its devices");
      }
      return results;
    } catch (JsonParseException
        | IllegalStateException
        | IllegalArgumentException
        | UnsupportedOperationException e) {
      // Gson reports a value of the wrong type with any of these.
      throw new BadInputException(file + " is not a whole file from gltape test --results", e);
    }
  }

  private static Device device(JsonObject json) {
    return new Device(
        string(json, "name"),
        string(json, "key"),
        string(json, "target"),
        string(json, "description"));
  }

  private static CaseResult result(JsonObject json, Path file) {
    String label = string(json, "status");
    return new CaseResult(
        string(json, "trace"),
        string(json, "device"),
        Stream.of(Status.values())
            .filter(status -> status.label().equals(label))
            .findAny()
            .orElseThrow(() -> new JsonParseException("unknown status " + label)),
        string(json, "message"),
        string(json, "details"),
        member(json, "seconds").getAsDouble(),
        json.has("report") ? file.resolveSibling(string(json, "report")) : null);
  }

  private static Stream<JsonElement> items(JsonObject json, String name) {
    return member(json, name).getAsJsonArray().asList().stream();
  }

  private static String string(JsonObject json, String name) {
    return member(json, name).getAsString();
  }

  private static JsonElement member(JsonObject json, String name) {
    JsonElement member = json.get(name);
    if (member == null) {
      throw new JsonParseException("no " + name);
    }
    return member;
  }
}
