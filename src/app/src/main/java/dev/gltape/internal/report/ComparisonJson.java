package dev.gltape.internal.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.gltape.internal.diff.CallEdit;
import dev.gltape.internal.diff.CallRef;
import dev.gltape.internal.diff.Comparison;
import dev.gltape.internal.diff.Finding;
import dev.gltape.internal.diff.StateDifference;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The object that {@code diff --json} prints. docs/diff.md describes it. */
public final class ComparisonJson {
  private ComparisonJson() {}

  public static JsonObject of(Comparison comparison) {
    JsonObject json = comparison.worst().map(ComparisonJson::finding).orElseGet(JsonObject::new);
    json.addProperty("verdict", comparison.verdict().label());
    if (comparison.worst().isPresent()) {
      json.addProperty("reason", comparison.reason());
    }
    json.add("a", subject(comparison.a()));
    json.add("b", subject(comparison.b()));
    JsonObject counts = new JsonObject();
    counts.addProperty("calls", comparison.calls());
    counts.addProperty("frames", comparison.frames().count());
    counts.addProperty("frames_compared", comparison.frames().comparedCount());
    counts.addProperty("frames_differing", comparison.frames().differingCount());
    counts.addProperty("results_compared", comparison.results());
    counts.addProperty("calls_differing", comparison.editCount());
    json.add("counts", counts);
    json.add("findings", array(comparison.findings(), ComparisonJson::finding));
    json.add("state", array(comparison.state(), ComparisonJson::state));
    json.add("calls", array(comparison.edits(), ComparisonJson::edit));
    JsonArray notes = new JsonArray();
    comparison.notes().forEach(notes::add);
    json.add("notes", notes);
    return json;
  }

  private static <T> JsonArray array(List<T> items, Function<T, JsonObject> convert) {
    JsonArray array = new JsonArray();
    items.forEach(item -> array.add(convert.apply(item)));
    return array;
  }

  private static JsonObject finding(Finding finding) {
    JsonObject json = new JsonObject();
    json.addProperty("verdict", finding.verdict().label());
    addCall(json, "first", finding.first());
    addCall(json, "cause", finding.cause());
    json.addProperty("reason", finding.reason());
    json.addProperty("rule", finding.rule());
    Finding.Spot spot = finding.spot();
    if (spot != null) {
      JsonObject pixel = new JsonObject();
      pixel.addProperty("x", spot.x());
      pixel.addProperty("y", spot.y());
      json.add("pixel", pixel);
    }
    return json;
  }

  private static void addCall(JsonObject parent, String name, @Nullable CallRef call) {
    if (call != null) {
      JsonObject json = new JsonObject();
      json.addProperty("frame", call.frame());
      json.addProperty("call", call.call());
      json.addProperty("function", call.function());
      json.addProperty("text", call.text());
      json.addProperty("trace", call.trace().of("a", "b"));
      parent.add(name, json);
    }
  }

  private static JsonObject subject(Comparison.Subject subject) {
    JsonObject json = new JsonObject();
    json.addProperty("trace", subject.side().trace().name());
    json.addProperty("target", subject.side().target().name());
    json.addProperty("vendor", subject.device().getVendor());
    json.addProperty("renderer", subject.device().getRenderer());
    json.addProperty("version", subject.device().getVersion());
    return json;
  }

  private static JsonObject state(StateDifference difference) {
    JsonObject json = new JsonObject();
    json.addProperty("name", difference.name());
    json.addProperty("frame", difference.frame());
    json.addProperty("a", difference.valueOnA());
    json.addProperty("b", difference.valueOnB());
    addCall(json, "set_on_a", difference.setOnA());
    addCall(json, "set_on_b", difference.setOnB());
    return json;
  }

  private static JsonObject edit(CallEdit edit) {
    JsonObject json = new JsonObject();
    addCall(json, "a", edit.inA());
    addCall(json, "b", edit.inB());
    return json;
  }
}
