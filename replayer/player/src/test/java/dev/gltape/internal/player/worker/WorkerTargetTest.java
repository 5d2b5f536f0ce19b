package dev.gltape.internal.player.worker;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.player.Backends;
import dev.gltape.internal.player.Observations;
import dev.gltape.internal.player.Replay;
import dev.gltape.internal.schema.Failure;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.support.ChildJvm;
import dev.gltape.internal.trace.format.Traces;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(300)
class WorkerTargetTest {
  private static final Plan RESULTS = Plan.newBuilder().setResults(true).build();
  private static final String PID = "glRenderMode(GL_RENDER)\n";
  private static final Duration PATIENT = Duration.ofMinutes(5);

  private static WorkerTarget target(Duration timeout, long memory, boolean warm) {
    return new WorkerTarget(
        "unruly", Backends.choose("unruly"), new WorkerOptions(timeout, memory, 0, warm));
  }

  private static String misbehaving(int how) {
    return PID + "glLoadName(" + how + ")\nglFlush()\n";
  }

  private static List<Observation> play(WorkerTarget target, String trace) {
    return Observations.all(target, Traces.text(trace), RESULTS);
  }

  private static long pid(List<Observation> seen) {
    return seen.stream()
        .filter(Observation::hasResult)
        .findFirst()
        .orElseThrow()
        .getResult()
        .getValue();
  }

  private static void assertFailure(List<Observation> seen, Failure.Kind kind, String start) {
    Observation last = seen.get(seen.size() - 1);
    assertThat(Observations.describeFailure(last)).startsWith(start);
    assertThat(last.getFailure().getKind()).isEqualTo(kind);
  }

  @Test
  void aWarmWorkerOutlivesNoiseBadTracesAndAbandonmentButNotACrash() {
    try (WorkerTarget target = target(PATIENT, 0, true)) {
      List<Observation> noisy = play(target, misbehaving(UnrulyBackend.PRINT));
      assertThat(noisy.get(noisy.size() - 1).hasFinished()).isTrue();
      long first = pid(noisy);

      assertFailure(play(target, PID + "glNonsense()"), Failure.Kind.BAD_TRACE, "trace.gls:2");
      assertThat(pid(play(target, PID))).isEqualTo(first);

      // Far more than one buffer of results comes before the crash, and none may be lost.
      List<Observation> crashed =
          play(target, PID.repeat(9000) + misbehaving(UnrulyBackend.SEGFAULT));
      assertFailure(
          crashed, Failure.Kind.CRASH, "call 9001 glLoadName: the worker crashed (SIGSEGV");
      assertThat(crashed).filteredOn(Observation::hasResult).hasSize(9001);
      assertThat(ProcessHandle.of(first)).isEmpty();

      try (Replay abandoned = target.start(Traces.text(PID.repeat(50_000)), RESULTS)) {
        assertThat(abandoned.next().hasDevice()).isTrue();
      }
      List<Observation> after = play(target, PID);
      assertThat(after).filteredOn(Observation::hasResult).hasSize(1);
      assertThat(pid(after)).isNotEqualTo(first);
    }
  }

  @Test
  void aHangIsReportedAtItsCall() {
    try (WorkerTarget target = target(Duration.ofSeconds(5), 0, true)) {
      List<Observation> seen = play(target, "glClear(0); glLoadName(" + UnrulyBackend.HANG + ")");
      assertFailure(
          seen,
          Failure.Kind.HANG,
          "call 1 glLoadName: the worker hung: no progress in 5 s; the last draw before it was call 0");
    }
  }

  @Test
  void aWorkerThatFreezesWhileItWaitsCountsAsHung() throws Exception {
    try (WorkerTarget target = target(Duration.ofSeconds(5), 0, true)) {
      // The results fill the socket, so that the worker is waiting for its parent.
      Replay replay = target.start(Traces.text(PID.repeat(50_000)), RESULTS);
      assertThat(replay.next().hasDevice()).isTrue();
      long pid = replay.next().getResult().getValue();
      assertThat(new ProcessBuilder("sh", "-c", "sleep 1; kill -STOP " + pid).start().waitFor())
          .isZero();
      Observation last = replay.next();
      while (!Observations.isLast(last)) {
        last = replay.next();
      }
      assertThat(last.getFailure().getKind()).isEqualTo(Failure.Kind.HANG);
    }
  }

  @Test
  void runningOutOfMemoryIsReportedAtItsCall() {
    try (WorkerTarget target = target(PATIENT, 200 << 20, true)) {
      for (int how : List.of(UnrulyBackend.FILL_HEAP, UnrulyBackend.FILL_NATIVE_MEMORY)) {
        assertFailure(
            play(target, misbehaving(how)), Failure.Kind.LIMIT, "call 1 glLoadName: out of memory");
      }
    }
  }

  @Test
  void aHostsWorkersAreUsedOnceAndCanBeStoppedFromAnotherThread() throws Exception {
    try (WorkerTarget target = target(PATIENT, 0, false)) {
      long first = pid(play(target, PID));
      assertThat(ProcessHandle.of(first)).isEmpty();
      Replay hanging =
          target.start(Traces.text(misbehaving(UnrulyBackend.HANG)), Plan.getDefaultInstance());
      assertThat(hanging.next().hasDevice()).isTrue();
      CompletableFuture<Observation> waiting = CompletableFuture.supplyAsync(hanging::next);
      hanging.close();
      assertThat(waiting.get().hasFailure()).isTrue();
    }
    assertThat(ProcessHandle.current().children()).isEmpty();
  }

  @Test
  void aWorkerDiesWithItsParentEvenInTheMiddleOfACall() throws Exception {
    Process parent = ChildJvm.builder(List.of(), Parent.class.getName(), List.of()).start();
    assertThat(parent.inputReader(StandardCharsets.UTF_8).readLine()).isEqualTo("started");
    long worker = parent.children().findFirst().orElseThrow().pid();
    parent.destroyForcibly().waitFor();
    while (isRunning(worker)) {
      Thread.sleep(20);
    }
  }

  /** An orphan stays a zombie where nothing reaps it, as in many containers. */
  private static boolean isRunning(long pid) {
    try {
      return !Files.readString(Path.of("/proc/" + pid + "/stat")).contains(") Z ");
    } catch (IOException gone) {
      return false;
    }
  }

  static final class Parent {
    private Parent() {}

    public static void main(String[] args) {
      Replay replay =
          target(PATIENT, 0, true).start(Traces.text(misbehaving(UnrulyBackend.HANG)), RESULTS);
      replay.next();
      System.out.println("started");
      replay.next();
    }
  }
}
