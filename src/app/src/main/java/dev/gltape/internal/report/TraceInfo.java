package dev.gltape.internal.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.gltape.internal.diff.traps.Trap;
import dev.gltape.internal.diff.traps.Traps;
import dev.gltape.internal.schema.Context;
import dev.gltape.internal.schema.Device;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.schema.Origin;
import dev.gltape.internal.schema.Surface;
import dev.gltape.internal.support.SafeText;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.TraceSink;
import dev.gltape.internal.trace.TraceSource;
import dev.gltape.internal.trace.TraceSummary;
import dev.gltape.internal.trace.text.EventText;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;

/** What {@code info} shows of a trace, as text or as JSON. */
public record TraceInfo(TraceSummary summary, List<Trap> traps) {
  private static final int LABEL_WIDTH = 13;

  public static TraceInfo of(TraceSource trace) {
    TraceSummary summary = new TraceSummary();
    Traps traps = new Traps();
    trace.readAll(
        new TraceSink() {
          @Override
          public void call(Call call) {
            summary.call(call);
            traps.call(call);
          }

          @Override
          public void event(Event event) {
            summary.event(event);
            traps.event(event);
          }
        });
    return new TraceInfo(summary, traps.found());
  }

  public List<String> toLines() {
    List<String> lines = new ArrayList<>();
    Origin origin = summary.origin();
    add(lines, "program", String.join(" ", origin.getCommandList()));
    boolean hasTap = !origin.getTap().equals(origin.getProducer());
    add(
        lines,
        "recorded by",
        origin.getProducer() + (hasTap ? ", " + origin.getTap() + " tap" : ""));
    add(lines, "calls", summary.calls());
    add(lines, "frames", summary.frames());
    add(lines, "checkpoints", summary.checkpoints());
    add(lines, "threads", summary.threads());
    add(lines, "complete", summary.isComplete() ? "yes" : "no: " + summary.end().getFailure());
    if (summary.unfinishedCall() != null) {
      add(lines, "died in", "call " + summary.unfinishedCall());
    }
    if (summary.end().getExitCode() != 0) {
      add(lines, "exit code", summary.end().getExitCode());
    }
    for (Device device : summary.devices()) {
      add(lines, "device", device.getRenderer() + ", " + device.getVersion());
    }
    for (Context context : summary.contexts()) {
      add(lines, "context " + context.getId(), EventText.settings(context));
    }
    for (Surface surface : summary.surfaces()) {
      add(lines, "surface " + surface.getId(), EventText.settings(surface));
    }
    add(lines, "not sized", String.join(", ", summary.incompleteCommands()));
    summary.warnings().forEach(warning -> add(lines, "warning", warning));
    traps.forEach(trap -> add(lines, "portability", trap.sentence()));
    return lines;
  }

  private static void add(List<String> lines, String label, Object value) {
    if (!value.toString().isEmpty()) {
      String padding = " ".repeat(Math.max(1, LABEL_WIDTH - label.length()));
      lines.add(label + padding + SafeText.line(value.toString()));
    }
  }

  public JsonObject toJson() {
    JsonObject json = new JsonObject();
    json.addProperty("calls", summary.calls());
    json.addProperty("frames", summary.frames());
    json.addProperty("complete", summary.isComplete());
    if (!summary.isComplete()) {
      json.addProperty("failure", summary.end().getFailure());
    }
    if (summary.unfinishedCall() != null) {
      json.addProperty("unfinished", summary.unfinishedCall());
    }
    json.addProperty("exitCode", summary.end().getExitCode());
    json.addProperty("checkpoints", summary.checkpoints());
    json.addProperty("threads", summary.threads());
    json.addProperty("producer", summary.origin().getProducer());
    json.addProperty("tap", summary.origin().getTap());
    json.add("command", strings(summary.origin().getCommandList()));
    json.add("devices", objects(summary.devices(), TraceInfo::describe));
    json.add("contexts", objects(summary.contexts(), TraceInfo::describe));
    json.add("surfaces", objects(summary.surfaces(), TraceInfo::describe));
    json.add("unsized", strings(summary.incompleteCommands()));
    json.add("warnings", strings(summary.warnings()));
    json.add("traps", objects(traps, TraceInfo::describe));
    return json;
  }

  private static void describe(Device device, JsonObject json) {
    json.addProperty("vendor", device.getVendor());
    json.addProperty("renderer", device.getRenderer());
    json.addProperty("version", device.getVersion());
    json.add("limits", StateJson.of(device.getLimitsList()));
  }

  private static void describe(Context context, JsonObject json) {
    json.addProperty("id", context.getId());
    json.addProperty("profile", context.getProfile().name().toLowerCase(Locale.ROOT));
    json.addProperty("version", context.getMajor() + "." + context.getMinor());
    json.addProperty("forward", context.getForwardCompatible());
    json.addProperty("share", context.getShare());
  }

  private static void describe(Surface surface, JsonObject json) {
    json.addProperty("id", surface.getId());
    json.addProperty("width", surface.getWidth());
    json.addProperty("height", surface.getHeight());
    json.addProperty("samples", surface.getSamples());
  }

  private static void describe(Trap trap, JsonObject json) {
    json.addProperty("kind", trap.kind());
    json.addProperty("frame", trap.first().frame());
    json.addProperty("call", trap.first().call());
    json.addProperty("function", trap.first().function());
    json.addProperty("count", trap.count());
    json.addProperty("advice", trap.advice());
  }

  private static JsonArray strings(List<String> strings) {
    JsonArray array = new JsonArray();
    strings.forEach(array::add);
    return array;
  }

  private static <T> JsonArray objects(List<T> items, BiConsumer<T, JsonObject> describer) {
    JsonArray array = new JsonArray();
    for (T item : items) {
      JsonObject object = new JsonObject();
      describer.accept(item, object);
      array.add(object);
    }
    return array;
  }
}
