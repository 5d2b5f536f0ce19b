package dev.gltape.internal.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.drain.RecordedTrace;
import dev.gltape.internal.drain.Recording;
import dev.gltape.internal.drain.RecordingPlan;
import dev.gltape.internal.drain.RecordingPlan.Tap;
import dev.gltape.internal.drain.Taps;
import dev.gltape.internal.ring.Checkpoints;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.MemoryTrace;
import dev.gltape.internal.trace.TraceSummary;
import dev.gltape.internal.trace.format.Traces;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/**
 * A run that was recorded with the drain in this JVM, which spares starting one.
 *
 * @param output what the program wrote to both its streams
 */
record Recorded(
    Path file, int exit, String output, List<String> notices, List<RecordedTrace> traces) {

  /** With both taps and every checkpoint. */
  static Recorded of(Path file, ProcessBuilder program) {
    return of(new RecordingPlan(file, Tap.AUTO, 0, Checkpoints.ALL), program);
  }

  static Recorded of(RecordingPlan plan, ProcessBuilder program) {
    Path log = plan.out().resolveSibling(plan.out().getFileName() + ".log");
    program.redirectErrorStream(true).redirectOutput(log.toFile());
    List<String> notices = new ArrayList<>();
    Recording recording = new Recording(plan, new Taps(Gltape.HOME), program, notices::add);
    // Only so that a hung program fails its test.
    CompletableFuture.delayedExecutor(5, TimeUnit.MINUTES).execute(recording::stop);
    Recording.Outcome outcome = recording.await();
    try {
      return new Recorded(
          plan.out(), outcome.exitCode(), Files.readString(log), notices, outcome.traces());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Recorded expect(int code) {
    assertThat(exit).as("exit code, with output%n%s%n%s", output, notices).isEqualTo(code);
    return this;
  }

  TraceSummary summary() {
    return TraceSummary.of(Traces.file(file));
  }

  List<Call> calls() {
    return MemoryTrace.copyOf(Traces.file(file)).calls();
  }

  List<Call> calls(String command) {
    return calls().stream().filter(call -> call.command().name().equals(command)).toList();
  }

  List<Event> events(Predicate<Event> kind) {
    return MemoryTrace.copyOf(Traces.file(file)).events().stream().filter(kind).toList();
  }

  /** Asserts that nothing was left out, and that gpu gives the very pixels, state and results. */
  Recorded expectFaithfulReplay() {
    expect(0);
    assertThat(notices).isEmpty();
    assertThat(summary().isComplete()).isTrue();
    assertThat(summary().checkpoints()).isPositive();
    Gltape.run("diff", "--strict", "--a", "recorded", "--b", "gpu", file).expect(0);
    return this;
  }
}
