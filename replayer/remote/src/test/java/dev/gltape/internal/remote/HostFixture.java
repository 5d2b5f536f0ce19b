package dev.gltape.internal.remote;

import dev.gltape.internal.player.Observations;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.trace.TraceSource;
import dev.gltape.internal.trace.format.Traces;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Hosts and clients on loopback that are closed after each test. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class HostFixture {
  static final Duration TIMEOUT = Duration.ofSeconds(60);
  static final Duration BEAT = TIMEOUT.dividedBy(6);
  static final Duration LONG = Duration.ofDays(10_000);
  static final int HEARTBEAT_BYTES = 4 + 2;
  static final Plan PLAN = Plan.getDefaultInstance();
  static final TraceSource TINY = Traces.text("glLineWidth(2)\n");

  @TempDir Path folder;
  final List<String> log = new CopyOnWriteArrayList<>();

  /** No host or client of this fixture meets a timeout unless the test moves the time on. */
  final ManualTimers timers = new ManualTimers();

  private final Deque<AutoCloseable> opened = new ArrayDeque<>();

  @AfterEach
  void closeAll() throws Exception {
    while (!opened.isEmpty()) {
      opened.pop().close();
    }
  }

  <T extends AutoCloseable> T keep(T resource) {
    opened.push(resource);
    return resource;
  }

  static HostLimits limits(int running, int waiting, long cacheBytes) {
    return new HostLimits(running, waiting, 512, cacheBytes, 1L << 30, TIMEOUT, LONG);
  }

  HostSettings settings(Token token, HostIdentity tls, HostLimits limits) {
    return new HostSettings(new Endpoint("127.0.0.1", 0), token, tls, folder, limits);
  }

  ReplayHost host(Target target) {
    return host(target, limits(2, 8, 1L << 30));
  }

  ReplayHost host(Target target, HostLimits limits) {
    return host(target, settings(Token.NONE, null, limits));
  }

  ReplayHost host(Target target, HostSettings settings) {
    return keep(ReplayHost.start(settings, name -> target, log::add, timers));
  }

  RemoteTarget client(ReplayHost host) {
    return client(host, Credentials.NONE);
  }

  RemoteTarget client(ReplayHost host, Credentials credentials) {
    return keep(new RemoteTarget(host.url("spec"), credentials, timers));
  }

  RawClient raw(ReplayHost host) throws IOException {
    return keep(new RawClient(host));
  }

  TraceSource file(byte[] content) throws IOException {
    return Traces.file(Files.write(Files.createTempFile(folder, "trace", null), content));
  }

  static byte[] noise(int size, long seed) {
    byte[] bytes = new byte[size];
    new Random(seed).nextBytes(bytes);
    return bytes;
  }

  static Observation outcome(Target target, TraceSource trace) {
    List<Observation> all = Observations.all(target, trace, PLAN);
    return all.get(all.size() - 1);
  }

  static void await(BooleanSupplier condition) throws InterruptedException {
    while (!condition.getAsBoolean()) {
      Thread.sleep(1);
    }
  }

  static void awaitIdle(ReplayHost host) throws InterruptedException {
    await(() -> host.health().getRunning() + host.health().getWaiting() == 0);
  }
}
