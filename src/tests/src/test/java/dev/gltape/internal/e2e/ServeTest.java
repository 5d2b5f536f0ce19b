package dev.gltape.internal.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.player.Observations;
import dev.gltape.internal.player.Replay;
import dev.gltape.internal.remote.Credentials;
import dev.gltape.internal.remote.RemoteTarget;
import dev.gltape.internal.remote.ReplayHost;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.schema.Watch;
import dev.gltape.internal.target.DefaultTargets;
import dev.gltape.internal.trace.format.Traces;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The {@code serve} command as a process, with real workers. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ServeTest {
  private static final String LLVMPIPE = "gpu:llvmpipe";

  private static final String READ_ALL =
      "glReadPixels(0, 0, 1024, 1024, GL_RGBA, GL_UNSIGNED_BYTE, _)\n";

  @TempDir Path folder;

  /** Call 160 runs an empty list, and call 161 runs 2^40 lists. */
  private static String endlessTrace() {
    StringBuilder trace = new StringBuilder();
    for (int list = 1; list <= 40; list++) {
      trace.append(
          "glNewList(%d, GL_COMPILE); glCallList(%d); glCallList(%2$d); glEndList()\n"
              .formatted(list, list + 1));
    }
    return trace + "glCallList(99)\nglCallList(1)\n";
  }

  private Path trace(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void anAddressBeyondLoopbackIsRefusedWithoutATokenBeforeAnythingIsMade() {
    Path state = folder.resolve("state");
    ProcessBuilder serve = Gltape.process("serve", "--listen", "0.0.0.0:0", "--state-dir", state);
    serve.environment().remove("GLTAPE_TOKEN");
    assertThat(Gltape.finish(serve).expect(2).err()).contains("needs TLS and a token");
    assertThat(state).doesNotExist();
  }

  @Test
  void badOptionsAreNamed() {
    assertThat(Gltape.run("serve", "--jobs", 0).expect(2).err()).contains("--jobs must be from 1");
    assertThat(Gltape.run("serve", "--cert", "c.pem").expect(2).err()).contains("--key");
    assertThat(Gltape.run("serve", "--listen", "7654:x").expect(2).err()).contains("HOST:PORT");
  }

  @Test
  void aHostWithTlsServesOnlyItsOwnClientsAndItsOwnTargets() throws Exception {
    Path token = Files.writeString(folder.resolve("token"), "open-sesame\n");
    Path wrong = Files.writeString(folder.resolve("wrong"), "open-barley\n");
    Path red = trace("red.gls", "glClearColor(1, 0, 0, 1)\nglClear(GL_COLOR_BUFFER_BIT)\n@frame");
    try (ServedHost host =
        new ServedHost(folder, "--tls", "--token-file", token, "--max-surface", 300)) {
      String pin = host.readAfter("fingerprint ");
      List<Object> pinned = List.of("--on", host.url(LLVMPIPE), "--fingerprint", pin);
      List<Object> client = List.of(pinned, "--token-file", token);

      assertThat(Gltape.run("replay", red, pinned).expect(3).err()).contains("requires a token");
      assertThat(Gltape.run("replay", red, pinned, "--token-file", wrong).expect(3).err())
          .contains("wrong token");
      List<Object> otherPin = List.of("--fingerprint", "ab".repeat(32), "--token-file", token);
      assertThat(Gltape.run("health", host.address, otherPin).expect(3).err())
          .contains("wrong fingerprint");
      for (String target :
          List.of("spec:" + token, "spec:../token", "spec:token", "gpu:/bin/sh", host.url("gpu"))) {
        Run run =
            Gltape.run(
                "replay",
                red,
                "--on",
                host.url(target),
                "--fingerprint",
                pin,
                "--token-file",
                token);
        assertThat(run.expect(3).err()).contains("no such target");
      }
      assertThat(host.workers()).isEmpty();

      Gltape.run("replay", red, client, "--png", folder).expect(0);
      assertThat(ImageIO.read(folder.resolve("frame-000000.png").toFile()).getRGB(5, 5))
          .isEqualTo(0xffff0000);
      Path typo = trace("typo.gls", "@context size=4x4\nglLineWidht(2)\n");
      assertThat(Gltape.run("replay", typo, client).expect(2).err())
          .contains(typo + ":2", "glLineWidth")
          .doesNotContain("cache-1");
      Path huge = trace("huge.gls", "@context size=301x4\nglFlush()\n");
      assertThat(Gltape.run("replay", huge, client).expect(3).err()).contains("300");
      assertThat(host.log()).contains("event=finished", "event=failed").doesNotContain("open-");
    }
  }

  @Test
  void diffShrinkAndProbeWorkOnRemoteTargets() throws IOException {
    Path wide = Gltape.ROOT.resolve("traces/lines/wide-x-major.gls");
    try (ReplayHost host = ReplayHost.onLoopback(DefaultTargets.INSTANCE::open)) {
      List<String> sides = List.of("--a", host.url("spec"), "--b", host.url("spec:minimal"));
      Path small = folder.resolve("small.gls");
      Gltape.run("shrink", wide, sides, "-o", small).expect(0);
      assertThat(small).content().contains("glLineWidth").doesNotContain("glReadPixels");
      assertThat(
              Gltape.run("diff", small, sides, "--json")
                  .expect(1)
                  .json()
                  .get("verdict")
                  .getAsString())
          .isEqualTo("device-limit");
      assertThat(Gltape.run("probe", "--on", host.url("spec:minimal")).expect(0).out())
          .contains("GL_ALIASED_LINE_WIDTH_RANGE");
    }
  }

  @Test
  void aKilledWorkerEndsOnlyItsReplayAndSigtermLetsTheRestFinish() throws Exception {
    // More pixels than any buffer on the way holds, so that it cannot end before it is read.
    Path slow = trace("slow.gls", "@context size=1024x1024\n" + READ_ALL.repeat(16));
    Plan results = Plan.newBuilder().setResults(true).build();
    Plan afterCall160 = Plan.newBuilder().addWatches(Watch.newBuilder().setCall(160)).build();
    try (ServedHost host = new ServedHost(folder, "--drain-timeout", 300);
        RemoteTarget client = new RemoteTarget(host.url(LLVMPIPE), Credentials.NONE);
        Replay endless = client.start(Traces.text(endlessTrace()), afterCall160)) {
      skipTo(endless, Observation::hasSight);
      ProcessHandle first = host.firstWorker();
      Replay other = client.start(Traces.file(slow), results);
      skipTo(other, Observation::hasResult);

      first.destroyForcibly();
      assertThat(Observations.describeFailure(last(endless)))
          .matches("call 16[01] glCallList: the worker was killed.*");

      List<ProcessHandle> workers = host.workers();
      host.sendSigterm();
      ServedHost.await(() -> Gltape.run("health", host.address).exit() == 3);
      assertThat(Gltape.run("replay", slow, "--on", client.name()).expect(3).err())
          .contains("stopping");
      Observation last = last(other);
      assertThat(last.hasFinished()).as("%s", last).isTrue();
      assertThat(host.process.waitFor()).isZero();
      assertThat(workers).isNotEmpty().noneMatch(ProcessHandle::isAlive);
    }
  }

  private static Observation last(Replay replay) {
    Observation last = replay.next();
    while (!Observations.isLast(last)) {
      last = replay.next();
    }
    return last;
  }

  private static void skipTo(Replay replay, Predicate<Observation> wanted) {
    for (Observation next = replay.next(); !wanted.test(next); next = replay.next()) {
      assertThat(Observations.isLast(next)).as("%s", next).isFalse();
    }
  }
}
