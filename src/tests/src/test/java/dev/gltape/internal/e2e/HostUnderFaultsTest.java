package dev.gltape.internal.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import dev.gltape.internal.player.worker.WorkerMain;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Many clients use one host while its workers are killed, connections cut and garbage sent. */
class HostUnderFaultsTest {
  private static final List<String> TARGETS = List.of("gpu:llvmpipe", "spec");
  private static final int TRACE_PADDING = 400_000;
  private static final String RIGHT = "right";
  private static final String KILLED = "the worker was killed";
  private static final String CUT = "replay host";
  private static final Pattern CLEAR_ERROR =
      Pattern.compile("gltape: .*(" + KILLED + "|" + CUT + ").*\\s*");

  @TempDir Path folder;

  @Test
  @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aFewReplays() throws Exception {
    try (ServedHost host = new ServedHost(folder, "--jobs", 2)) {
      endure(host, 3, 3);
      stop(host);
    }
  }

  @Test
  @Tag("opt-in")
  @Timeout(value = 3600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void sixteenClientsAndTwoHundredReplays() throws Exception {
    try (ServedHost host = new ServedHost(folder, "--jobs", 2)) {
      replayOnEachTarget(host, 250);
      Map<String, Long> before = holdings(host);
      String outcomes = endure(host, 16, 200);
      Map<String, Long> after = holdings(host);
      System.out.printf(
          "%s%nhost before %s%nafter %s%n%s%n", outcomes, before, after, host.health());
      assertThat(after.get("heap KB")).isLessThan(before.get("heap KB") + 4096);
      assertThat(after.get("open files")).isLessThanOrEqualTo(before.get("open files") + 2);
      stop(host);
    }
  }

  /** Gives a tally of how the replays ended, and of the faults. */
  private String endure(ServedHost host, int clients, int replays) throws Exception {
    Random random = new Random(1);
    ExecutorService pool = Executors.newFixedThreadPool(clients);
    try (FaultyRelay relay = new FaultyRelay(host.port(), 2 * TRACE_PADDING, new Random(2))) {

      List<Future<String>> outcomes = new ArrayList<>();
      for (int i = 0; i < replays; i++) {
        int number = i;
        int port = i % 3 == 1 ? relay.port() : host.port();
        outcomes.add(pool.submit(() -> replay(number, port)));
      }
      Map<String, Integer> tally = new TreeMap<>();
      List<ProcessHandle> killed = new ArrayList<>();
      for (int i = 0; i < replays; i++) {
        tally.merge(outcomes.get(i).get(), 1, Integer::sum);
        sendGarbage(host.port(), random);
        List<ProcessHandle> workers =
            host.workers().stream().filter(HostUnderFaultsTest::hasStarted).toList();
        if (i % 5 == 0 && !workers.isEmpty()) {
          ProcessHandle victim = workers.get(random.nextInt(workers.size()));
          victim.destroyForcibly();
          killed.add(victim);
        }
      }
      assertThat(killed).isNotEmpty();
      assertThat(relay.cuts).hasPositiveValue();
      // Each fault may cost one replay, and no more.
      assertThat(tally.getOrDefault(KILLED, 0)).isLessThanOrEqualTo(killed.size());
      assertThat(tally.getOrDefault(CUT, 0)).isLessThanOrEqualTo(relay.cuts.get());
      // A spare that was killed just now must be gone before a replay that has to succeed.
      killed.forEach(worker -> worker.onExit().join());
      replayOnEachTarget(host, replays);
      return "%s; %d workers killed, %s connections cut"
          .formatted(tally, killed.size(), relay.cuts);
    } finally {
      pool.shutdownNow();
    }
  }

  /** A child that is killed while it is still being spawned makes for another error. */
  private static boolean hasStarted(ProcessHandle child) {
    return child.info().commandLine().orElse("").contains(WorkerMain.class.getName());
  }

  /** Only a spare for each target may be left, and nothing once the host has ended. */
  private static void stop(ServedHost host) throws Exception {
    List<ProcessHandle> spares = host.workers();
    assertThat(spares).hasSizeLessThanOrEqualTo(TARGETS.size());
    host.sendSigterm();
    assertThat(host.process.waitFor()).isZero();
    assertThat(spares).noneMatch(ProcessHandle::isAlive);
    assertThat(host.log().lines()).allMatch(line -> line.matches("time=\\S+ event=(?!fault).*"));
  }

  private void replayOnEachTarget(ServedHost host, int firstNumber) throws Exception {
    for (int i = 0; i < TARGETS.size(); i++) {
      assertThat(replay(firstNumber + i, host.port())).isEqualTo(RIGHT);
    }
    host.awaitIdle();
  }

  /** Each trace has its own colour and width, so another replay's answer would be a wrong one. */
  private String replay(int number, int port) throws IOException {
    Path own = Files.createDirectory(folder.resolve("replay-" + number));
    byte[] padding = new byte[TRACE_PADDING * 3 / 4];
    new Random(number).nextBytes(padding);
    String text =
        """
        @context size=320x320
        glBindBuffer(GL_ARRAY_BUFFER, 1)
        glBufferData(GL_ARRAY_BUFFER, %d, base64"%s", GL_STATIC_DRAW)
        glLineWidth(%d.5)
        glColor3ub(%3$d, 7, 9)
        glRecti(-1, -1, 1, 1)
        @frame
        """
            .formatted(padding.length, Base64.getEncoder().encodeToString(padding), number);
    Path trace = Files.writeString(own.resolve("trace.gls"), text);
    Path state = own.resolve("state.json");
    String url = "gltape://127.0.0.1:" + port + "/" + TARGETS.get(number % TARGETS.size());
    Run run = Gltape.run("replay", trace, "--on", url, "--png", own, "--state", state);
    if (run.exit() != 0) {
      Matcher error = CLEAR_ERROR.matcher(run.expect(3).err());
      assertThat(error.matches()).as(run.err()).isTrue();
      return error.group(1);
    }
    assertThat(
            JsonParser.parseString(Files.readString(state))
                .getAsJsonObject()
                .get("GL_LINE_WIDTH")
                .getAsDouble())
        .isEqualTo(number + 0.5);
    assertThat(
            ImageIO.read(own.resolve("frame-000000.png").toFile())
                .getRGB(0, 0, 320, 320, null, 0, 320))
        .containsOnly(0xff000709 | (number << 16));
    return RIGHT;
  }

  /** Half of it has a plausible length in front, and so reaches the parser. */
  private static void sendGarbage(int port, Random random) throws IOException {
    byte[] garbage = new byte[4 + random.nextInt(2000)];
    random.nextBytes(garbage);
    if (random.nextBoolean()) {
      ByteBuffer.wrap(garbage).putInt(garbage.length - 4);
    }
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.getOutputStream().write(garbage);
      assertThat(socket.getInputStream().read()).as("the start of a refusal").isZero();
    }
  }

  private static Map<String, Long> holdings(ServedHost host) throws IOException {
    Path proc = Path.of("/proc", String.valueOf(host.process.pid()));
    Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
    String histogram =
        Gltape.finish(Gltape.program(jcmd, host.process.pid(), "GC.class_histogram")).out();
    String status = Files.readString(proc.resolve("status"));
    try (Stream<Path> files = Files.list(proc.resolve("fd"))) {
      return new TreeMap<>(
          Map.of(
              "heap KB", number("Total\\s+\\d+\\s+(\\d+)", histogram) / 1024,
              "resident KB", number("VmRSS:\\s+(\\d+)", status),
              "peak KB", number("VmHWM:\\s+(\\d+)", status),
              "open files", files.count()));
    }
  }

  private static long number(String pattern, String text) {
    Matcher found = Pattern.compile(pattern).matcher(text);
    assertThat(found.find()).as(text).isTrue();
    return Long.parseLong(found.group(1));
  }
}
