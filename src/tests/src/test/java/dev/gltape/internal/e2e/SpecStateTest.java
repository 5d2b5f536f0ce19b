package dev.gltape.internal.e2e;

import static dev.gltape.internal.gl.GL.*;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.player.Observations;
import dev.gltape.internal.schema.CallResult;
import dev.gltape.internal.schema.Detail;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.schema.StateValue;
import dev.gltape.internal.schema.Watch;
import dev.gltape.internal.spec.call.Values;
import dev.gltape.internal.table.StateVariable.Api;
import dev.gltape.internal.table.ValueType;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.Memory;
import dev.gltape.internal.trace.MemoryTrace;
import dev.gltape.internal.trace.format.Traces;
import dev.gltape.internal.trace.text.CallText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sends random state calls, valid and invalid, to spec and llvmpipe, and compares all they say. */
class SpecStateTest {
  private static final int TRACES = Integer.getInteger("gltape.randomTraces", 25);
  private static final int SEED = Integer.getInteger("gltape.randomSeed", 1);
  private static final int CALLS = 150;
  private static final Plan PLAN =
      Plan.newBuilder()
          .setResults(true)
          .setErrors(true)
          .addWatches(Watch.newBuilder().setEnd(true).setDetail(Detail.newBuilder().setState(true)))
          .build();

  /** What one target said: each call's error and answer by its number, and the final state. */
  private record Said(
      Map<Long, Integer> errors, Map<Long, CallResult> results, Map<String, List<Double>> state) {}

  @ParameterizedTest
  @CsvSource({"COMPAT, compat, 3.3", "CORE, core, 3.3", "ES, es, 3.0"})
  void errorsAndStateAreLlvmpipes(Api api, String profile, String version) {
    RandomStateCalls calls = new RandomStateCalls(api, SEED);
    List<String> disagreements = new ArrayList<>();
    int errors = 0;
    for (int i = 0; i < TRACES; i++) {
      String start =
          "@context size=8x8 profile=%s version=%s\n%s"
              .formatted(profile, version, calls.prologue());
      List<Call> sequence = Stream.generate(calls::next).limit(CALLS).toList();
      errors += play("spec", trace(start, sequence)).errors.size();
      if (disagreement(start, sequence).isPresent()) {
        disagreements.add(shortestCase(start, sequence));
      }
    }

    assertThat(String.join("\n", new TreeSet<>(disagreements))).isEmpty();
    assertThat(errors).as("invalid calls").isBetween(TRACES * CALLS / 10, TRACES * CALLS * 3 / 4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"transform-feedback.gls", "direct-state-access.gls"})
  void aWrittenTraceGetsLlvmpipesAnswers(String name) throws IOException {
    try (InputStream in = SpecStateTest.class.getResourceAsStream(name)) {
      String text = new String(in.readAllBytes(), UTF_8);

      assertThat(disagreement(text, List.of())).isEmpty();
      assertThat(play("spec", trace(text, List.of())).results).hasSizeGreaterThan(5);
    }
  }

  private static MemoryTrace trace(String start, List<Call> calls) {
    MemoryTrace trace = MemoryTrace.copyOf(Traces.text(start));
    calls.forEach(trace::call);
    return trace;
  }

  private static Optional<String> disagreement(String start, List<Call> calls) {
    MemoryTrace trace = trace(start, calls);
    return firstDisagreement(trace.calls(), play("spec", trace), play("gpu:llvmpipe", trace));
  }

  /** Drops ever shorter runs of calls for as long as the two still disagree. */
  private static String shortestCase(String start, List<Call> calls) {
    List<Call> kept = calls;
    for (int run = calls.size() / 2; run > 0; run /= 2) {
      for (int from = kept.size() - run; from >= 0; from -= run) {
        List<Call> fewer = new ArrayList<>(kept);
        fewer.subList(from, from + run).clear();
        kept = disagreement(start, fewer).isPresent() ? fewer : kept;
      }
    }
    return disagreement(start, kept).orElseThrow()
        + kept.stream().map(CallText::format).collect(joining("; ", "\n  after ", ""));
  }

  private static Said play(String target, MemoryTrace trace) {
    Said said = new Said(new TreeMap<>(), new TreeMap<>(), new TreeMap<>());
    for (Observation seen : Observations.all(Replays.target(target), trace, PLAN)) {
      assertThat(seen.hasFailure())
          .as(() -> target + ": " + Observations.describeFailure(seen))
          .isFalse();
      if (seen.hasGlError()) {
        said.errors.put(seen.getCalls() - 1, seen.getGlError());
      } else if (seen.hasResult()
          && seen.getResult().getDependence() == CallResult.Dependence.NONE) {
        said.results.put(seen.getCalls() - 1, seen.getResult());
      }
      for (StateValue value : seen.getSight().getSnapshot().getStateList()) {
        said.state.put(value.getName(), value.getValuesList());
      }
    }
    return said;
  }

  private static Optional<String> firstDisagreement(List<Call> calls, Said spec, Said mesa) {
    for (long number = 0; number < calls.size(); number++) {
      Call call = calls.get((int) number);
      int ours = spec.errors.getOrDefault(number, GL_NO_ERROR);
      int theirs = mesa.errors.getOrDefault(number, GL_NO_ERROR);
      if (ours != theirs) {
        return Optional.of(
            "%s: error %x on spec, %x on llvmpipe".formatted(CallText.format(call), ours, theirs));
      }
      List<Double> ourAnswer = numbers(call, spec.results.get(number));
      List<Double> theirAnswer = numbers(call, mesa.results.get(number));
      if (ours == GL_NO_ERROR && !close(ourAnswer, theirAnswer)) {
        return Optional.of(
            "%s: %s on spec, %s on llvmpipe"
                .formatted(CallText.format(call), ourAnswer, theirAnswer));
      }
    }
    assertThat(spec.state).isNotEmpty();
    return spec.state.keySet().stream()
        .filter(name -> mesa.state.containsKey(name) && !RandomStateCalls.mayDiffer(name))
        .filter(name -> !close(spec.state.get(name), mesa.state.get(name)))
        .findFirst()
        .map(
            name ->
                "%s: %s on spec, %s on llvmpipe"
                    .formatted(name, spec.state.get(name), mesa.state.get(name)));
  }

  private static List<Double> numbers(Call call, CallResult result) {
    List<Double> numbers = new ArrayList<>();
    if (result != null) {
      numbers.add((double) result.getValue());
      for (CallResult.Output output : result.getOutputsList()) {
        ValueType type = call.command().slot(output.getSlot()).elementType();
        ByteBuffer bytes = Memory.wrap(output.getData().toByteArray());
        for (int i = 0; i < bytes.limit() / type.size(); i++) {
          numbers.add(Values.number(Memory.element(bytes, type, i), type));
        }
      }
    }
    return numbers;
  }

  /** Floating-point results need only be good to about one part in 100,000 of their operands. */
  private static boolean close(List<Double> a, List<Double> b) {
    double scale = a.stream().mapToDouble(Math::abs).max().orElse(0);
    for (int i = 0; i < a.size() && a.size() == b.size(); i++) {
      boolean whole = a.get(i) % 1 == 0 && b.get(i) % 1 == 0 && scale < 1 << 17;
      if (Math.abs(a.get(i) - b.get(i))
          > (whole && a.size() < 16 ? 0 : 1e-4 * Math.max(1, scale))) {
        return false;
      }
    }
    return a.size() == b.size();
  }
}
