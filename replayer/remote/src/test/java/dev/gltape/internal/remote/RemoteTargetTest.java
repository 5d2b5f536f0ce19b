package dev.gltape.internal.remote;

import static dev.gltape.internal.remote.ScriptedTarget.FINISHED;
import static dev.gltape.internal.remote.ScriptedTarget.MANY_PICTURES;
import static dev.gltape.internal.remote.ScriptedTarget.talkative;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import dev.gltape.internal.player.Observations;
import dev.gltape.internal.player.Replay;
import dev.gltape.internal.schema.Failure;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.trace.TraceSource;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

/** The client and the host together. */
class RemoteTargetTest extends HostFixture {
  @Test
  void observationsOfAnySizeArriveWholeAndInOrder() {
    Random random = new Random(11);
    List<Observation> script = new ArrayList<>();
    for (int call = 0; call < 3000; call++) {
      int size = call % 500 == 0 ? random.nextInt(3 << 20) : random.nextInt(300);
      script.add(ScriptedTarget.picture(call, noise(size, call)));
    }
    script.add(FINISHED);
    assertThat(Observations.all(client(host(new ScriptedTarget(script))), TINY, PLAN))
        .isEqualTo(script);
  }

  @Test
  void aSecondRunUploadsNothingWhateverTheFileIsCalled() throws Exception {
    ScriptedTarget target = ScriptedTarget.finishing();
    ReplayHost host = host(target);
    byte[] trace = noise(3_000_000, 1);
    outcome(client(host), file(trace));
    outcome(client(host), file(trace));
    assertThat(host.health().getUploadedBytes()).isEqualTo(trace.length);
    assertThat(target.traces).hasSize(2).containsOnly(ByteString.copyFrom(trace));
  }

  @Test
  void clientsThatBringTheSameTraceAtOnceUploadItOnce() throws Exception {
    ReplayHost host = host(ScriptedTarget.finishing());
    byte[] trace = noise(100_000, 1);
    RawClient first = raw(host);
    first.ask(RawClient.request(trace));
    RemoteTarget client = client(host);
    TraceSource same = file(trace);
    CompletableFuture<Observation> second =
        CompletableFuture.supplyAsync(() -> outcome(client, same));
    await(() -> host.health().getWaiting() == 2);
    first.upload(trace, 0, trace.length);
    assertThat(second.get()).isEqualTo(FINISHED);
    assertThat(host.health().getUploadedBytes()).isEqualTo(trace.length);
  }

  @Test
  void aConnectionCutDuringTheUploadIsMendedInTheSameRun() throws Exception {
    ScriptedTarget target = ScriptedTarget.finishing();
    ReplayHost host = host(target);
    ServerSocket relay = keep(new ServerSocket(0, 1, InetAddress.getLoopbackAddress()));
    CompletableFuture<Void> relayed =
        CompletableFuture.runAsync(
            () -> {
              relay(relay, host, 1_500_000);
              relay(relay, host, Integer.MAX_VALUE);
            },
            task -> new Thread(task).start());
    byte[] trace = noise(4_000_000, 1);
    String url = "gltape://127.0.0.1:" + relay.getLocalPort();
    assertThat(outcome(keep(new RemoteTarget(url, Credentials.NONE)), file(trace)))
        .isEqualTo(FINISHED);
    relayed.get();
    assertThat(log).filteredOn(line -> line.contains("event=request")).hasSize(2);
    assertThat(host.health().getUploadedBytes()).isEqualTo(trace.length);
    assertThat(target.traces).containsExactly(ByteString.copyFrom(trace));
  }

  /** Passes one connection on, and cuts it after so many bytes from the client. */
  private static void relay(ServerSocket relay, ReplayHost host, int limit) {
    try (Socket client = relay.accept();
        Socket server = new Socket(host.endpoint().host(), host.endpoint().port())) {
      new Thread(() -> copy(server, client, Integer.MAX_VALUE)).start();
      copy(client, server, limit);
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  private static void copy(Socket from, Socket to, int limit) {
    byte[] bytes = new byte[8192];
    try {
      for (int count = 0, total = 0; count >= 0 && total < limit; total += count) {
        to.getOutputStream().write(bytes, 0, count);
        count = from.getInputStream().read(bytes);
      }
    } catch (IOException e) {
      // The cut reaches this direction too.
    }
  }

  @Test
  void aReaderThatPausesHoldsTheReplayBack() throws Exception {
    ScriptedTarget target = talkative();
    Replay replay = keep(client(host(target)).start(TINY, PLAN));
    replay.next();
    for (int before = -1; before != target.given.get(); Thread.sleep(300)) {
      before = target.given.get();
    }
    assertThat(target.given.get()).isLessThan(MANY_PICTURES);
    int pictures = 1;
    while (replay.next().hasSight()) {
      pictures++;
    }
    assertThat(pictures).isEqualTo(MANY_PICTURES);
  }

  @Test
  void twoReplaysReadInStepShareOneWorkerSlot() {
    RemoteTarget client = client(host(talkative(), limits(1, 1, 1 << 20)));
    Replay a = keep(client.start(TINY, PLAN));
    Replay b = keep(client.start(TINY, PLAN));
    Observation expected = ScriptedTarget.picture(1, noise(1 << 20, 3));
    for (int i = 0; i < MANY_PICTURES; i++) {
      assertThat(List.of(a.next(), b.next())).allMatch(expected::equals);
    }
    assertThat(List.of(a.next(), b.next())).containsOnly(FINISHED);
  }

  @Test
  void theQueueIsBoundedAndAClientThatLeavesFreesItsPlace() throws Exception {
    ScriptedTarget target = ScriptedTarget.hanging();
    ReplayHost host = host(target, limits(1, 1, 1 << 20));
    RemoteTarget client = client(host);
    Replay running = client.start(TINY, PLAN);
    await(() -> target.open.size() == 1);
    Replay queued = client.start(TINY, PLAN);
    Failure refusal = outcome(client, TINY).getFailure();
    assertThat(refusal.getKind()).isEqualTo(Failure.Kind.LIMIT);
    assertThat(refusal.getMessage()).endsWith("the host is busy: its queue of 1 is full");
    assertThat(target.traces).hasSize(1);
    running.close();
    await(() -> target.traces.size() == 2);
    queued.close();
    awaitIdle(host);
    assertThat(target.open).isEmpty();
    assertThat(client.health().getAbandoned()).isEqualTo(2);
  }

  @Test
  void aClientHearsOfAnEndOnlyOnceItIsCountedAndEverythingIsFree() throws Exception {
    ScriptedTarget target = ScriptedTarget.finishing();
    ReplayHost host = host(target, limits(1, 0, 50_000));
    RemoteTarget client = client(host);

    for (int round = 1; round <= 20; round++) {
      assertThat(outcome(client, file(noise(40_000, round)))).isEqualTo(FINISHED);
      assertThat(target.open).isEmpty();
      assertThat(host.health().getFinished()).isEqualTo(round);
      assertThat(outcome(client, file(noise(50_001, round))).getFailure().getMessage())
          .contains("exceeds the host's limit");
      assertThat(host.health().getRefused()).isEqualTo(round);
    }
  }

  @Test
  void aReplayThatWasLeftKeepsItsTurnUntilItsWorkerIsGone() throws Exception {
    ScriptedTarget target = ScriptedTarget.hanging();
    target.mayClose = new CompletableFuture<>();
    ReplayHost host = host(target, limits(1, 1, 1 << 20));
    RemoteTarget client = client(host);
    Replay left = client.start(TINY, PLAN);
    keep(client.start(TINY, PLAN));
    await(() -> target.open.size() == 1);

    left.close();
    // Too short a pause could only let a faulty host pass.
    Thread.sleep(200);
    int started = target.traces.size();
    target.mayClose.complete(null);

    assertThat(started).isEqualTo(1);
    await(() -> host.health().getAbandoned() == 1 && target.traces.size() == 2);
  }

  @Test
  void heartbeatsKeepASilentReplayAliveUntilTheTimeLimit() throws Exception {
    ScriptedTarget target = ScriptedTarget.hanging();
    HostLimits limits = new HostLimits(1, 1, 512, 1 << 20, 0, TIMEOUT, BEAT.multipliedBy(20));
    Replay silent = client(host(target, limits)).start(TINY, PLAN);
    await(() -> target.open.size() == 1);

    for (int beat = 1; beat < 20; beat++) {
      long before = timers.bytesRead();
      timers.advance(BEAT);
      await(() -> timers.bytesRead() == before + 2 * HEARTBEAT_BYTES);
    }
    timers.advance(BEAT);

    assertThat(silent.next().getFailure().getMessage()).endsWith("the host's time limit of 200 s");
  }

  @Test
  void aClientGivesUpOnAHostThatFallsSilent() {
    ReplayHost frozen = host(ScriptedTarget.hanging());
    ManualTimers clientsTime = new ManualTimers();
    Replay replay =
        keep(new RemoteTarget(frozen.url("spec"), Credentials.NONE, clientsTime)).start(TINY, PLAN);

    clientsTime.advance(TIMEOUT.plus(BEAT));

    assertThat(replay.next().getFailure().getMessage()).endsWith("no heartbeat for 60 s");
  }

  @Test
  void drainingFinishesWhatRunsAndRefusesTheRest() throws Exception {
    ScriptedTarget target = ScriptedTarget.hanging();
    ReplayHost host = host(target);
    RemoteTarget client = client(host);
    Replay running = client.start(TINY, PLAN);
    await(() -> target.open.size() == 1);
    CompletableFuture<Void> drained = CompletableFuture.runAsync(() -> host.drain(LONG));
    await(() -> client.health().getStopping());
    assertThat(outcome(client, TINY).getFailure().getMessage()).endsWith("the host is stopping");
    assertThat(drained).isNotDone();
    target.open.get(0).add(FINISHED);
    assertThat(running.next()).isEqualTo(FINISHED);
    drained.get();
  }

  @Test
  void aHostThatStopsSaysSoAndIsThenUnreachable() throws Exception {
    ScriptedTarget target = ScriptedTarget.hanging();
    ReplayHost host = ReplayHost.onLoopback(name -> target);
    RemoteTarget client = client(host);
    Replay running = client.start(TINY, PLAN);
    await(() -> target.open.size() == 1);
    host.close();
    assertThat(running.next().getFailure().getMessage()).contains("the host stopped");
    assertThat(target.open).isEmpty();
    Failure failure = outcome(client, TINY).getFailure();
    assertThat(failure.getKind()).isEqualTo(Failure.Kind.UNAVAILABLE);
    assertThat(failure.getMessage()).contains("cannot connect");
  }

  @Test
  void theHostCapsTheSurfaceWhateverIsAsked() {
    ScriptedTarget target = ScriptedTarget.finishing();
    RemoteTarget client = client(host(target));
    for (int side : new int[] {0, 100, 9000, -1}) {
      Observations.all(client, TINY, PLAN.toBuilder().setMaxSurfaceSide(side).build());
    }
    assertThat(target.plans)
        .map(plan -> plan.getMaxSurfaceSide())
        .containsExactly(512, 100, 512, 512);
  }

  @Test
  void targetsThatNobodyUsesAreClosed() {
    List<ScriptedTarget> opened = new CopyOnWriteArrayList<>();
    ReplayHost host =
        keep(
            ReplayHost.onLoopback(
                name -> {
                  ScriptedTarget target = ScriptedTarget.finishing();
                  opened.add(target);
                  return target;
                }));
    for (int device = 0; device < 10; device++) {
      outcome(keep(new RemoteTarget(host.url("gpu:" + device), Credentials.NONE)), TINY);
    }
    assertThat(opened)
        .filteredOn(target -> target.closed)
        .isEqualTo(opened.subList(0, 10 - TargetPool.MAX_IDLE));
  }

  @Test
  void anotherKindOfServerIsNamedAsSuch() throws Exception {
    ServerSocket web = keep(new ServerSocket(0, 1, InetAddress.getLoopbackAddress()));
    RemoteTarget client =
        keep(new RemoteTarget("gltape://127.0.0.1:" + web.getLocalPort(), Credentials.NONE));
    CompletableFuture<Observation> outcome =
        CompletableFuture.supplyAsync(() -> outcome(client, TINY));
    keep(web.accept())
        .getOutputStream()
        .write("HTTP/1.1 400 Bad Request\r\n".getBytes(StandardCharsets.US_ASCII));
    assertThat(outcome.get().getFailure().getMessage()).endsWith("is not gltape serve");
  }

  @Test
  void addressesAreReadOrRefused() {
    assertThat(Endpoint.parse("[::1]:80"))
        .isEqualTo(new Endpoint("::1", 80))
        .hasToString("[::1]:80");
    assertThat(Endpoint.parse("localhost").port()).isEqualTo(7654);
    assertThat(keep(new RemoteTarget("gltape://localhost:1/", Credentials.NONE)).nameOnHost())
        .isEqualTo("gpu");
    for (String bad : List.of("", "80", ":80", "localhost:", "localhost:65536", "::1", "a b:1")) {
      assertThatThrownBy(() -> Endpoint.parse(bad)).isInstanceOf(BadInputException.class);
    }
    assertThatThrownBy(() -> Endpoint.parse("hush@localhost:1")).hasMessageNotContaining("hush");
  }
}
