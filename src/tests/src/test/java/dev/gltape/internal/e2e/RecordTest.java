package dev.gltape.internal.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gltape.internal.drain.RecordedTrace;
import dev.gltape.internal.drain.Recording;
import dev.gltape.internal.drain.RecordingPlan;
import dev.gltape.internal.drain.RecordingPlan.Tap;
import dev.gltape.internal.drain.Taps;
import dev.gltape.internal.ring.Checkpoints;
import dev.gltape.internal.ring.Layout;
import dev.gltape.internal.trace.MemoryTrace;
import dev.gltape.internal.trace.TraceSummary;
import dev.gltape.internal.trace.format.Traces;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How a recording starts and ends, in good order and otherwise. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RecordTest {
  @TempDir Path folder;
  private Path out;

  @BeforeEach
  void nameTrace() {
    out = folder.resolve("t.gltape");
  }

  private static Path storm() {
    return CProgram.named("storm");
  }

  private static String permissions(Path file) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
  }

  /** The program's first line of output is its session's folder. */
  private ProcessBuilder stalledStorm() {
    // Whatever started the tests may have had SIGINT ignored, which children inherit.
    return Gltape.program(
        List.of("env", "--default-signal=INT", "setsid", Gltape.HOME.resolve("bin/gltape")),
        List.of("record", "-o", out, "sh", "-c", "echo $GLTAPE_SESSION; exec \"$@\"", "sh"),
        List.of(storm(), Layout.MOST_FIRST_LANE_BYTES / 8, "stall"));
  }

  @Test
  void keepsEveryCallAfterSigkill() throws IOException {
    Files.writeString(out, "an older file that others could read");
    Recorded run = Recorded.of(out, Gltape.program(storm(), 300_000, "kill")).expect(137);

    assertThat(run.summary().calls()).isEqualTo(300_000);
    assertThat(run.summary().isComplete()).isFalse();
    assertThat(run.summary().end().getFailure()).contains("SIGKILL");
    assertThat(permissions(out)).isEqualTo("rw-------");
  }

  @ParameterizedTest
  @CsvSource({"draw,call 4 glDrawArrays", "pointer,call 2 glColor4fv", "exit,died of SIGSEGV"})
  void keepsTheFatalCall(String how, String failure) {
    Recorded run = Recorded.of(out, Gltape.program(CProgram.named("fatal"), how)).expect(139);

    assertThat(run.summary().end().getFailure()).endsWith(failure);
    assertThat(run.summary().unfinishedCall() != null).isEqualTo(!how.equals("exit"));
  }

  @Test
  void leavesACompleteTraceAfterCtrlC() throws Exception {
    Process gltape = stalledStorm().start();
    BufferedReader lines = gltape.inputReader(UTF_8);
    Path session = Path.of(lines.readLine());
    assertThat(lines.readLine()).isEqualTo("ready");
    assertThat(permissions(session)).isEqualTo("rwx------");
    assertThat(permissions(session.resolve("session"))).isEqualTo("rw-------");
    Gltape.finish(Gltape.program("sh", "-c", "kill -INT -" + gltape.pid())).expect(0);

    assertThat(gltape.waitFor()).isEqualTo(130);
    TraceSummary trace = TraceSummary.of(Traces.file(out));
    assertThat(trace.isComplete()).isTrue();
    assertThat(trace.calls()).isEqualTo(1);
    assertThat(session).doesNotExist();
  }

  @Test
  void letsTheProgramRunOnWhenTheDrainDies() throws Exception {
    // Java closes a child's pipes when it ends, so cat stands between them and the orphan.
    List<Process> pipeline =
        ProcessBuilder.startPipeline(
            List.of(
                Gltape.program("cat"),
                stalledStorm().redirectErrorStream(true),
                Gltape.program("cat")));
    BufferedReader lines = pipeline.get(2).inputReader(UTF_8);
    Path session = Path.of(lines.readLine());
    assertThat(lines.readLine()).isEqualTo("ready");
    pipeline.get(1).destroyForcibly().waitFor();
    pipeline.get(0).getOutputStream().close();

    List<String> rest = lines.lines().toList();
    assertThat(rest).hasSize(2);
    assertThat(rest.get(0)).contains("drain has gone", "runs on unrecorded");
    assertThat(rest.get(1)).endsWith("ns/call");
    Recorded.of(out, Gltape.program(storm(), 1));
    // That clears it away, unless another test's recording is in the middle of doing so.
    ServedHost.await(() -> Files.notExists(session));
  }

  @Test
  void letsTheProgramRunOnWhenTheDiskIsFull() throws IOException {
    Files.createSymbolicLink(out, Path.of("/dev/full"));
    Recorded run = Recorded.of(out, Gltape.program(storm(), 1_000_000)).expect(0);

    assertThat(run.output()).endsWith("ns/call\n");
    assertThat(run.notices()).singleElement().asString().contains("No space left");
  }

  @Test
  void letsTheProgramRunOnWhenItMayNotMakeARing() {
    ProcessBuilder limited =
        Gltape.program("sh", "-c", "ulimit -f 100; exec \"$@\"", "sh", storm(), 1000);
    limited.environment().put("MESA_SHADER_CACHE_DISABLE", "true");

    assertThat(Recorded.of(out, limited).expect(0).output()).contains("unrecorded", "ns/call");
  }

  @Test
  void endsAfterTheFramesAskedForWithTheFirstAndLastCheckpointed() {
    RecordingPlan plan = new RecordingPlan(out, Tap.AUTO, 2, Checkpoints.AUTO);
    Recorded run = Recorded.of(plan, Gltape.program(storm(), Long.MAX_VALUE)).expect(0);

    assertThat(run.summary().calls()).isEqualTo(200_000);
    assertThat(run.summary().frames()).isEqualTo(2);
    assertThat(run.summary().checkpoints()).isEqualTo(2);
    assertThat(run.summary().isComplete()).isTrue();
  }

  @Test
  void takesNoCheckpointWhenAskedForNone() {
    RecordingPlan plan = new RecordingPlan(out, Tap.NATIVE, 0, Checkpoints.NONE);
    Recorded run = Recorded.of(plan, Gltape.program(CProgram.named("names"))).expect(0);

    assertThat(run.summary().checkpoints()).isZero();
  }

  @Test
  void givesEachProcessItsOwnTrace() {
    Recorded run = Recorded.of(out, Gltape.program(CProgram.named("children"))).expect(0);

    assertThat(run.traces())
        .extracting(trace -> trace.file().getFileName().toString())
        .containsExactly("t.gltape", "t.2.gltape", "t.3.gltape", "t.4.gltape");
    assertThat(run.traces())
        .extracting(RecordTest::widths)
        .containsExactly(List.of(2f, 5f), List.of(1f), List.of(3f), List.of(4f));
    assertThat(run.traces()).extracting(RecordedTrace::failure).containsOnly("");
    assertThat(run.output()).contains("uses its parent's context");
  }

  private static List<Float> widths(RecordedTrace trace) {
    MemoryTrace held = MemoryTrace.copyOf(Traces.file(trace.file()));
    return held.calls().stream().map(call -> call.floatValue(0)).toList();
  }

  @Test
  void followsAProgramThatALauncherLeavesBehind() {
    // The subshell outlives the program, so that the time which an exec takes does not matter.
    ProcessBuilder launcher =
        Gltape.program("sh", "-c", "(sleep 0.3; \"$0\" 10; true) & exit 4", storm());

    assertThat(Recorded.of(out, launcher).expect(4).summary().calls()).isEqualTo(10);
  }

  @Test
  void saysWhyThereWereNoCalls() {
    Run plain = Gltape.run("record", "-o", out, "sh", "-c", "exit 5").expect(5);
    Run wrongTap = Gltape.run("record", "-o", out, "--tap", "jvm", "--", "true").expect(0);

    assertThat(plain.err()).contains("no GL calls", "code 5", "GLX or EGL");
    assertThat(wrongTap.err()).contains("no GL calls", "--tap native");
    assertThat(TraceSummary.of(Traces.file(out)).calls()).isZero();
  }

  @Test
  void refusesBadUsageBeforeAnythingIsLost() throws IOException {
    Files.writeString(out, "precious");
    Path mark = folder.resolve("ran");

    assertThat(Gltape.run("record", "-o", out, "no-such-program").expect(2).err())
        .contains("cannot run no-such-program");
    assertThat(Gltape.run("record", "-o", out, "--frames", 0, "touch", mark).expect(2).err())
        .contains("--frames");
    assertThat(Gltape.run("record", "-o", mark.resolve("t.gltape"), "touch", mark).expect(2).err())
        .contains("cannot write");
    assertThat(out).hasContent("precious");
    assertThat(mark).doesNotExist();
  }

  @Test
  void passesArgumentsOnByteForByteInAnyLocale() {
    String script =
        """
        word=$(printf 'caf\\303\\251 \\047$(id)\\047 \\377')
        LC_ALL=C "$0" record -o "$1" printf '%s|' "$word" '' | od -An -c
        printf '%s|' "$word" '' | od -An -c >&2
        """;
    Path launcher = Gltape.HOME.resolve("bin/gltape");
    Run run = Gltape.finish(Gltape.program("sh", "-c", script, launcher, out)).expect(0);

    assertThat(run.out()).contains("303 251", "377");
    assertThat(run.err()).endsWith(run.out());
  }

  @Test
  void saysWhatIsMissingWithoutTheNativeTap() {
    RecordingPlan plan = new RecordingPlan(out, Tap.NATIVE, 0, Checkpoints.AUTO);

    assertThatThrownBy(() -> new Recording(plan, new Taps(folder), Gltape.program("true"), n -> {}))
        .hasMessageContaining("C compiler");
  }

  @Test
  void recordsFromAnInstallationWithSpacesInItsPath() throws IOException {
    Taps taps = new Taps(Files.createSymbolicLink(folder.resolve("my tools"), Gltape.HOME));
    RecordingPlan plan = new RecordingPlan(out, Tap.AUTO, 0, Checkpoints.AUTO);

    assertThat(new Recording(plan, taps, Gltape.program(storm(), 10), n -> {}).await().traces())
        .extracting(RecordedTrace::calls)
        .containsExactly(10L);
  }
}
