package dev.gltape.internal.library;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.ByteString;
import dev.gltape.internal.diff.StateValues;
import dev.gltape.internal.player.Images;
import dev.gltape.internal.player.Observations;
import dev.gltape.internal.player.Replay;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.schema.CallResult;
import dev.gltape.internal.schema.Detail;
import dev.gltape.internal.schema.Image;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.schema.Snapshot;
import dev.gltape.internal.schema.Span;
import dev.gltape.internal.schema.StateValue;
import dev.gltape.internal.schema.Watch;
import dev.gltape.internal.support.SafeText;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.ConstantTable;
import dev.gltape.internal.table.StateTable;
import dev.gltape.internal.table.StateVariable;
import dev.gltape.internal.table.ValueType;
import dev.gltape.internal.trace.Memory;
import dev.gltape.internal.trace.TraceSource;
import dev.gltape.internal.trace.text.ScalarText;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;

/** Replays a trace and writes down what it shows. Pixels travel only for the frames asked for. */
final class Transcriber {
  /** Later errors and results are folded into a checksum for each frame, to keep files small. */
  private static final int MAX_LISTED_CALLS = 40;

  private static final int MAX_LISTED_ELEMENTS = 16;

  private final Map<String, String> facts = new LinkedHashMap<>();
  private final Map<Long, Image> pictures = new TreeMap<>();
  private final Map<String, List<Double>> state = new HashMap<>();
  private final Map<String, CRC32C> folded = new TreeMap<>();
  private int listedCalls;

  /** The transcript, and the pictures of the frames that were asked for. */
  record Take(Transcript transcript, Map<Long, Image> pictures) {}

  private Transcriber() {}

  static Take take(Target target, TraceSource trace, Collection<Long> framesWithPixels) {
    Transcriber transcriber = new Transcriber();
    try (Replay replay = target.start(trace, plan(framesWithPixels))) {
      for (Observation next = replay.next(); !next.hasFinished(); next = replay.next()) {
        transcriber.note(next);
      }
    }
    transcriber.flushFolded("end");
    return new Take(new Transcript(transcriber.facts), transcriber.pictures);
  }

  private static Plan plan(Collection<Long> framesWithPixels) {
    Detail.Builder color = Detail.newBuilder().setColor(Detail.Images.HASHES);
    Detail all =
        color.build().toBuilder().setDepthAndStencil(Detail.Images.HASHES).setState(true).build();
    Plan.Builder plan =
        Plan.newBuilder()
            .setResults(true)
            .setErrors(true)
            .addWatches(
                Watch.newBuilder()
                    .setFrames(Span.newBuilder().setLast(Long.MAX_VALUE))
                    .setDetail(all))
            .addWatches(Watch.newBuilder().setOffscreen(true).setDetail(color))
            .addWatches(
                Watch.newBuilder().setEnd(true).setDetail(Detail.newBuilder().setState(true)));
    for (long frame : framesWithPixels) {
      plan.addWatches(
          Watch.newBuilder()
              .setFrames(Span.newBuilder().setFirst(frame).setLast(frame))
              .setDetail(Detail.newBuilder().setColor(Detail.Images.PIXELS)));
    }
    return plan.build();
  }

  private void note(Observation observation) {
    switch (observation.getKindCase()) {
      case FAILURE -> throw Observations.toException(observation);
      case GL_ERROR ->
          noteCall(
              observation, " error", ConstantTable.name(observation.getGlError(), "ErrorCode"));
      case BUILD_FAILURE -> noteCall(observation, " build", "failed");
      case RESULT -> {
        if (observation.getResult().getDependence() == CallResult.Dependence.NONE) {
          noteCall(observation, "", describe(observation.getResult(), observation.getFunction()));
        }
      }
      case SIGHT -> noteSight(observation);
      default -> {}
    }
  }

  private void noteCall(Observation observation, String aspect, String value) {
    String call = observation.getFunction() + aspect;
    if (listedCalls < MAX_LISTED_CALLS) {
      listedCalls++;
      put("call " + (observation.getCalls() - 1) + " " + call, value);
    } else {
      fold("other results and errors", call + value);
    }
  }

  private void noteSight(Observation observation) {
    Snapshot snapshot = observation.getSight().getSnapshot();
    switch (observation.getSight().getMoment()) {
      case FRAME -> noteFrame(observation.getFrame(), snapshot);
      case PASS -> snapshot.getImagesList().forEach(image -> fold("offscreen", describe(image)));
      default -> noteState("end", snapshot);
    }
  }

  private void noteFrame(long frame, Snapshot snapshot) {
    String place = "frame " + frame;
    noteState(place, snapshot);
    for (Image image : snapshot.getImagesList()) {
      put(place + " " + image.getName(), describe(image));
      if (!image.getPixels().isEmpty()) {
        pictures.putIfAbsent(frame, image);
      }
    }
    flushFolded(place);
  }

  private void noteState(String place, Snapshot snapshot) {
    for (StateValue value : snapshot.getStateList()) {
      StateVariable variable = StateTable.find(value.getName());
      List<Double> before = state.put(value.getName(), value.getValuesList());
      if (before == null && variable != null) {
        before = variable.initial();
      }
      if (!value.getValuesList().equals(before)) {
        put(place + " " + value.getName(), StateValues.text(variable, value.getValuesList()));
      }
    }
  }

  private void fold(String what, String text) {
    folded.computeIfAbsent(what, unused -> new CRC32C()).update((text + "\n").getBytes(UTF_8));
  }

  private void flushFolded(String place) {
    folded.forEach((what, crc) -> put(place + " " + what, "%08x".formatted(crc.getValue())));
    folded.clear();
  }

  private void put(String key, String value) {
    facts.put(SafeText.line(key), SafeText.line(value));
  }

  private static String describe(Image image) {
    return "%dx%d %016x".formatted(image.getWidth(), image.getHeight(), image.getHash());
  }

  private static String describe(CallResult result, String function) {
    Command command = ApiTable.command(function);
    List<String> parts = new ArrayList<>();
    if (result.hasValue()) {
      parts.add(
          ScalarText.format(result.getValue(), command.result().passedType(), command.result()));
    }
    for (CallResult.Output output : result.getOutputsList()) {
      parts.add(describe(output.getData(), command.slot(output.getSlot()).elementType()));
    }
    return String.join(" ", parts);
  }

  private static String describe(ByteString data, ValueType type) {
    int count = data.size() / type.size();
    if (count > MAX_LISTED_ELEMENTS) {
      return data.size() + " bytes " + HexFormat.of().toHexDigits(Images.hash(data));
    }
    ByteBuffer memory = Memory.wrap(data.toByteArray());
    return IntStream.range(0, count)
        .mapToObj(index -> ScalarText.format(Memory.element(memory, type, index), type))
        .collect(Collectors.joining(", ", "{", "}"));
  }
}
