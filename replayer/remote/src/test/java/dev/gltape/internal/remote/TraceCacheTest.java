package dev.gltape.internal.remote;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.schema.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TraceCacheTest extends HostFixture {
  private static final int CAPACITY = 100_000;

  @Test
  void theLeastRecentlyUsedTraceMakesRoom() throws Exception {
    ReplayHost host = host(ScriptedTarget.finishing(), limits(1, 8, CAPACITY));
    RemoteTarget client = client(host);
    // The third trace evicts the second, which is then the only one sent twice.
    for (int seed : new int[] {1, 2, 1, 3, 1, 2}) {
      assertThat(outcome(client, file(noise(40_000, seed))).hasFinished()).isTrue();
    }
    assertThat(host.health().getUploadedBytes()).isEqualTo(4 * 40_000);
  }

  @Test
  void theDiskNeverHoldsMoreThanTheLimit() throws Exception {
    ReplayHost host = host(ScriptedTarget.finishing(), limits(1, 8, CAPACITY));
    Random random = new Random(5);
    for (int i = 0; i < 40; i++) {
      byte[] trace = noise(2 + random.nextInt(CAPACITY - 2), i);
      long before = host.health().getUploadedBytes();
      try (RawClient client = new RawClient(host)) {
        assertThat(client.ask(RawClient.request(trace)).hasUploadFrom()).isTrue();
        client.upload(trace, 0, random.nextBoolean() ? trace.length : trace.length / 2);
        await(() -> host.health().getUploadedBytes() > before);
      }
      awaitIdle(host);
      assertThat(bytesIn(folder.resolve("cache-1"))).isBetween(1L, (long) CAPACITY);
    }
  }

  @Test
  void aTraceThatCannotFitIsRefusedBeforeItIsSent() throws Exception {
    ReplayHost host = host(ScriptedTarget.hanging(), limits(2, 8, CAPACITY));
    RemoteTarget client = client(host);
    Failure tooLarge = outcome(client, file(noise(CAPACITY + 1, 1))).getFailure();
    assertThat(tooLarge.getMessage()).endsWith("100001 bytes exceeds the host's limit of 100000");
    assertThat(host.health().getUploadedBytes()).isZero();
    keep(client.start(file(noise(60_000, 2)), PLAN));
    assertThat(outcome(client, file(noise(60_000, 3))).getFailure().getMessage())
        .endsWith("traces in use fill its cache");
  }

  @Test
  void aTraceDeletedBehindTheHostsBackIsSentAgain() throws Exception {
    ReplayHost host = host(ScriptedTarget.finishing());
    byte[] trace = noise(5000, 1);
    outcome(client(host), file(trace));
    try (Stream<Path> files = Files.list(folder.resolve("cache-1"))) {
      Files.delete(files.filter(f -> f.toString().endsWith("-5000")).findAny().orElseThrow());
    }
    assertThat(outcome(client(host), file(trace)).hasFinished()).isTrue();
    assertThat(host.health().getUploadedBytes()).isEqualTo(10_000);
  }

  @Test
  void hostsThatShareAStateFolderKeepSeparateCaches() throws Exception {
    host(ScriptedTarget.finishing());
    outcome(client(host(ScriptedTarget.finishing())), file(noise(5000, 1)));
    assertThat(bytesIn(folder.resolve("cache-1"))).isZero();
    assertThat(bytesIn(folder.resolve("cache-2"))).isEqualTo(5000);
  }

  private static long bytesIn(Path cache) throws IOException {
    try (Stream<Path> files = Files.list(cache)) {
      return files.mapToLong(file -> file.toFile().length()).sum();
    }
  }
}
