package dev.gltape.internal.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.schema.Context;
import dev.gltape.internal.schema.Profile;
import dev.gltape.internal.trace.MemoryTrace;
import dev.gltape.internal.trace.TraceSummary;
import dev.gltape.internal.trace.format.Traces;
import dev.gltape.internal.trace.text.CallText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The agent on each LWJGL and JDK, however the program is loaded and however it ends. */
class JvmTapTest {
  private static final int STORM_CALLS = 300_000;
  private static final byte JAVA_8_CLASS_VERSION = 52;

  private enum Loading {
    CLASS_PATH,
    MODULE_PATH,
    ISOLATED
  }

  @TempDir Path folder;

  /** Every LWJGL on every JDK, with each way of loading it on every JDK too. */
  static Stream<Arguments> platforms() {
    List<String> versions = List.of("3.2.3", "3.3.3", "3.4.3");
    List<Path> jdks = Jdks.homes();
    Stream.Builder<Arguments> platforms = Stream.builder();
    for (int jdk = 0; jdk < jdks.size(); jdk++) {
      for (int version = 0; version < versions.size(); version++) {
        Loading loading = Loading.values()[(jdk + version) % versions.size()];
        platforms.add(Arguments.of(versions.get(version), jdks.get(jdk), loading));
      }
    }
    return platforms.build();
  }

  @ParameterizedTest
  @MethodSource("platforms")
  void recordsBothBindings(String lwjgl, Path jdk, Loading loading) throws IOException {
    Path trace = folder.resolve("t.gltape");
    JavaProgram program = JavaProgram.named("BothBindings").on(lwjgl).on(jdk);

    Recorded run = Recorded.of(trace, Xvfb.on(Gltape.program(command(program, loading)))).expect(0);

    assertThat(run.output()).contains("error 0\n").doesNotContain("gltape:");
    assertThat(run.output().lines().anyMatch("[]"::equals)).isEqualTo(loading == Loading.ISOLATED);
    assertThat(run.summary().origin().getTap()).isEqualTo("jvm");
    MemoryTrace recording = MemoryTrace.copyOf(Traces.file(trace));
    assertThat(recording.calls().stream().map(CallText::format))
        .containsOnlyOnce(
            "glClearColor(0, 0.2, 0.4, 1)",
            "glColor4fv({1, 1, 0, 1})",
            "glRectd(-0.5, -0.25, 0.75, 0.5)",
            "glUniform4fv(0, 1, {1, 0.5, 0, 1})");
    assertThat(recording.calls())
        .filteredOn(call -> call.command().name().equals("glDrawElements"))
        .singleElement()
        .matches(draw -> draw.clientMemory().get(0).bytes().limit() == 6 * Float.BYTES);
    assertThat(TraceSummary.of(recording).contexts())
        .extracting(Context::getProfile)
        .containsExactly(Profile.COMPAT, Profile.ES);
    ReadBack.assertCheckpointed(recording, folder);
  }

  private List<Object> command(JavaProgram program, Loading loading) throws IOException {
    String classes = JavaProgram.CLASSES.toString();
    return switch (loading) {
      case CLASS_PATH -> program.command(folder);
      case MODULE_PATH ->
          program
              .with("-p", program.lwjglFolder().toString(), "--add-modules", "ALL-MODULE-PATH")
              .commandOn(classes, folder);
      case ISOLATED -> {
        try (Stream<Path> jars = Files.list(program.lwjglFolder())) {
          String path = classes + jars.map(jar -> ":" + jar).collect(Collectors.joining());
          yield new JavaProgram("Isolated", program.lwjgl(), program.jdk(), program.options())
              .commandOn(classes, path, JavaProgram.PACKAGE + program.name(), folder);
        }
      }
    };
  }

  /** LWJGL makes native functions of Java code in another way on each of these. */
  @ParameterizedTest
  @CsvSource({"3.2.3, 0", "3.3.3, 0", "3.4.3, 1"})
  void recordsTheCallsOfNativeCode(String lwjgl, int newerJdk) throws IOException {
    Path trace = folder.resolve("t.gltape");
    List<Path> jdks = Jdks.homes();
    Path jdk = jdks.get(newerJdk * (jdks.size() - 1));

    JavaProgram.named("NanoVgScene").on(lwjgl).on(jdk).record(trace, folder, 1).expect(0);

    assertThat(MemoryTrace.copyOf(Traces.file(trace)).calls().stream().map(CallText::format))
        .contains("glCreateProgram() = 1", "glStencilFunc(GL_ALWAYS, 0, 0xff)")
        .anyMatch(
            call ->
                call.matches(
                    "glTexImage2D\\(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, .*\\{240, 96, 32, 255,.*"));
  }

  @Test
  void theProgramsClassPathGainsOneClassWhichAnyJavaCanLoad() throws IOException {
    try (ZipFile agent = new ZipFile(JavaProgram.AGENT.toFile())) {
      List<? extends ZipEntry> visible =
          agent.stream()
              .filter(e -> !e.isDirectory() && !e.getName().startsWith("META-INF/"))
              .toList();

      assertThat(visible)
          .extracting(ZipEntry::getName)
          .containsExactly("dev/gltape/agent/Premain.class");
      assertThat(agent.getInputStream(visible.get(0)).readNBytes(8)[7])
          .isEqualTo(JAVA_8_CLASS_VERSION);
    }
  }

  @Test
  void aContextMadeBehindTheTapsBackIsRecordedWithAWarning() {
    Path trace = folder.resolve("t.gltape");

    Run run = JavaProgram.named("UnseenWindow").recordingTo(trace, "all").run(folder).expect(0);

    assertThat(run.err()).contains("swaps, resizes and sharing are not recorded");
    ReadBack.assertReplayed(trace, "gpu", folder, 0);
  }

  @Test
  void followsSdl() throws IOException {
    Path trace = folder.resolve("t.gltape");

    Run run = JavaProgram.named("SdlScene").recordingTo(trace, "all").run(folder).expect(0);

    assertThat(run.out()).isEqualTo("error 0\n");
    MemoryTrace recording = MemoryTrace.copyOf(Traces.file(trace));
    assertThat(TraceSummary.of(recording).contexts())
        .containsExactly(
            Context.newBuilder().setId(1).setProfile(Profile.CORE).setMajor(3).setMinor(3).build());
    assertThat(TraceSummary.of(recording).frames()).isEqualTo(2);
    ReadBack.assertCheckpointed(recording, folder);
  }

  @ParameterizedTest
  @CsvSource({"kill, 137", "halt, 7", "crash, 1"})
  void aProgramThatDiesLosesNoCall(String death, int exit) {
    Path trace = folder.resolve("t.gltape");
    JavaProgram storm =
        JavaProgram.named("Storm")
            .with("-XX:+SuppressFatalErrorMessage", "-XX:-CreateCoredumpOnCrash");

    Recorded run = storm.record(trace, STORM_CALLS, death).expect(exit);

    // The smallest object would take 16 bytes a call. Waiting for a slow drain may take a few.
    String allocated = run.output().replaceAll("(?s).*\n(\\d+) bytes allocated.*", "$1");
    assertThat(Long.parseLong(allocated)).isLessThan(STORM_CALLS);
    TraceSummary summary = run.summary();
    assertThat(summary.isComplete()).isFalse();
    assertThat(run.calls())
        .filteredOn(call -> call.command().name().matches("glColor3f|glLineWidth"))
        .hasSize(STORM_CALLS);
    assertThat(String.valueOf(summary.unfinishedCall()).contains("glDrawArrays"))
        .isEqualTo(death.equals("crash"));
  }
}
