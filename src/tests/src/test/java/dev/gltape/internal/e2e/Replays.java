package dev.gltape.internal.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.player.Observations;
import dev.gltape.internal.player.RecordedTarget;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.player.worker.WorkerOptions;
import dev.gltape.internal.schema.CallResult.Dependence;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.target.Targets;
import dev.gltape.internal.trace.format.Traces;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Replays text traces on targets whose workers stay warm for all tests, and end with the JVM. */
final class Replays {
  static final Plan RESULTS = Plan.newBuilder().setResults(true).setErrors(true).build();

  private static final Targets TARGETS =
      new Targets(
          WorkerOptions.LOCAL,
          url -> {
            throw new IllegalArgumentException(url);
          });
  private static final Map<String, Target> OPEN = new ConcurrentHashMap<>();

  private Replays() {}

  static Target target(String name) {
    return OPEN.computeIfAbsent(name, TARGETS::open);
  }

  static String resource(String name) throws IOException {
    try (InputStream in = Replays.class.getResourceAsStream("replay/" + name + ".gls")) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  /** Everything observed, by a replay that must finish. */
  static List<Observation> play(String target, String gls, Plan plan) {
    List<Observation> seen = Observations.all(target(target), Traces.text(gls), plan);
    assertThat(last(seen).hasFinished())
        .as(target + ": " + Observations.describeFailure(last(seen)))
        .isTrue();
    return seen;
  }

  static Observation last(List<Observation> seen) {
    return seen.get(seen.size() - 1);
  }

  /** Asserts that the target gives every answer that the trace holds. */
  static void assertAsRecorded(String target, String gls, Plan plan) {
    List<String> recorded = answers(play(RecordedTarget.NAME, gls, plan));
    assertThat(recorded).isNotEmpty();
    assertThat(answers(play(target, gls, plan))).containsAll(recorded);
  }

  private static List<String> answers(List<Observation> seen) {
    return seen.stream()
        .filter(o -> o.hasResult() && o.getResult().getDependence() == Dependence.NONE)
        .map(o -> (o.getCalls() - 1) + " " + o.getFunction() + " " + answer(o))
        .toList();
  }

  private static String answer(Observation seen) {
    return seen.getResult().getValue()
        + seen.getResult().getOutputsList().stream()
            .map(output -> " " + HexFormat.of().formatHex(output.getData().toByteArray()))
            .collect(Collectors.joining());
  }
}
