package dev.gltape.internal.e2e;

import static dev.gltape.Gltape.diff;
import static dev.gltape.Gltape.replay;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.gltape.Difference;
import dev.gltape.Frame;
import dev.gltape.GltapeException;
import dev.gltape.Playback;
import dev.gltape.Verdict;
import dev.gltape.junit.TraceLibrary;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;

/** The public packages, used as a project would use them. */
class JavaApiTest {
  private static final String WIDE_LINE =
      """
      @context size=8x16
      glClearColor(0.2, 0.4, 0.6, 0.8)
      glClear(GL_COLOR_BUFFER_BIT)
      glLineWidth(3)
      glBegin(GL_LINES); glVertex2f(-0.875, -0.6875); glVertex2f(0.875, -0.6875); glEnd()
      @frame
      """;

  @TempDir Path folder;

  private Path put(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void theDocumentedProgramRunsAgainstAnInstallation() throws IOException {
    String page = Files.readString(Gltape.ROOT.resolve("docs/java-api.md"));
    int start = page.indexOf("import dev.gltape.*;");
    put("Example.java", page.substring(start, page.indexOf("```", start)));
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    ProcessBuilder example =
        Gltape.program(
            java,
            "-XX:TieredStopAtLevel=1",
            "-cp",
            Gltape.HOME + "/lib/*",
            "Example.java",
            "glxgears");

    assertThat(Gltape.finish(Xvfb.on(example).directory(folder.toFile())).expect(0).out())
        .containsSubsequence(
            "recorded [", "example.gltape]", "frame 1 is 300x300", "line width [1.0]", "IDENTICAL");
  }

  @Test
  void replayGivesFramesAndState() throws IOException {
    List<Frame> frames = new ArrayList<>();
    Playback playback = replay(put("a.gls", WIDE_LINE), "spec", frames::add);
    assertThat(playback.calls()).isEqualTo(7);
    assertThat(playback.frames()).isEqualTo(1);
    assertThat(playback.state()).containsEntry("GL_LINE_WIDTH", List.of(3.0));
    assertThat(frames).hasSize(1);
    assertThat(frames.get(0).argb(4, 3)).isEqualTo(0xffffffff);
    assertThat(frames.get(0).argb(4, 12)).isEqualTo(0xcc336699);
    assertThatThrownBy(() -> frames.get(0).argb(8, 0))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void aFrameInAFloatFramebufferIsClampedToBytes() throws IOException {
    String text =
        """
        @gltape 1; @context 1 profile=core version=3.3; @current 1
        glGenRenderbuffers(1, {1}); glGenFramebuffers(1, {1})
        glBindRenderbuffer(GL_RENDERBUFFER, 1); glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA32F, 2, 2)
        glBindFramebuffer(GL_FRAMEBUFFER, 1)
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, 1)
        glClearBufferfv(GL_COLOR, 0, {7, 0.2, -1, 0.8})
        """;
    List<Integer> colors = new ArrayList<>();

    replay(put("a.gls", text), "spec", frame -> colors.add(frame.argb(1, 1)));

    assertThat(colors).containsExactly(0xccff3300);
  }

  @Test
  void replaySaysWhyItMayMislead() throws IOException {
    String text =
        """
        glCreateShader(GL_FRAGMENT_SHADER) = 1
        glShaderSource(1, 1, "void main() { nonsense; }", NULL)
        glCompileShader(1)
        @end failure="killed by SIGSEGV"
        """;

    assertThat(replay(put("a.gls", text), "spec").warnings())
        .anyMatch(warning -> warning.matches("(?s)call 2 glCompileShader failed: .*nonsense.*"))
        .contains("the trace is incomplete: killed by SIGSEGV");
    assertThat(replay(put("b.gls", WIDE_LINE), "spec").warnings()).isEmpty();
  }

  @Test
  void diffNamesTheCallAndItsCause() throws IOException {
    Path trace = put("a.gls", WIDE_LINE);
    Difference difference = diff(trace, "spec", "spec:minimal");
    assertThat(difference.verdict()).isEqualTo(Verdict.DEVICE_LIMIT);
    assertThat(difference.first()).contains(new Difference.Call(0, 6, "glEnd"));
    assertThat(difference.cause()).contains(new Difference.Call(0, 2, "glLineWidth"));
    difference.writeReport(folder.resolve("report.html"));
    assertThat(folder.resolve("report.html")).content().contains("device-limit");
    assertThat(diff(trace, "spec", put("b.gls", WIDE_LINE), "spec").first()).isEmpty();
    assertThat(diff(trace, "spec", put("c.gls", WIDE_LINE.replace("(3)", "(5)")), "spec").passes())
        .isFalse();
  }

  @Test
  void faultsAreOnePublicException() throws IOException {
    Path typo = put("typo.gls", "glLineWidht(2)");
    GltapeException bad = catchThrowableOfType(GltapeException.class, () -> replay(typo, "spec"));
    assertThat(bad).hasMessageContaining("typo.gls:1").matches(GltapeException::isBadInput);
    assertThatThrownBy(() -> diff(put("bare.gls", WIDE_LINE), "recorded", "spec"))
        .isInstanceOf(GltapeException.class)
        .hasMessageContaining("holds no result or checkpoint");
    Path huge = put("huge.gls", "@context size=4x4 profile=core version=9.9\nglFlush()");
    assertThat(
            catchThrowableOfType(GltapeException.class, () -> replay(huge, "gpu:softpipe"))
                .isBadInput())
        .isFalse();
  }

  @Test
  void noPublicSignatureNamesAnInternalType() {
    JavaClasses classes =
        new ClassFileImporter()
            .importUrl(Verdict.class.getProtectionDomain().getCodeSource().getLocation());
    List<String> signatures = new ArrayList<>();
    for (JavaClass each : classes) {
      if (!each.getPackageName().contains(".internal")) {
        Class<?> type = each.reflect();
        if (Modifier.isPublic(type.getModifiers())) {
          Stream.of(type.getMethods()).map(Method::toGenericString).forEach(signatures::add);
          Stream.of(type.getConstructors())
              .map(Constructor::toGenericString)
              .forEach(signatures::add);
          Stream.of(type.getFields()).map(Field::toGenericString).forEach(signatures::add);
        }
      }
    }
    assertThat(signatures)
        .anyMatch(s -> s.contains("TraceLibrary.tests"))
        .noneMatch(s -> s.contains(".internal."));
  }

  @TestFactory
  Stream<DynamicTest> aLibraryRunsFromAFewLines() throws IOException {
    put("width.gls", "glGetFloatv(GL_LINE_WIDTH, {1})");
    put("gltape.manifest", "expect = recorded");
    return TraceLibrary.in(folder).on("spec").tests();
  }

  @Test
  void whatFailsTheCommandFailsItsJunitTest() throws IOException {
    for (String name : List.of("wrong", "skipped", "new")) {
      put(name + ".gls", "glGetFloatv(GL_LINE_WIDTH, {2})");
    }
    put("gltape.manifest", "[wrong.gls]\nexpect = recorded\n[skipped.gls]\nskip = later");
    Path reports = folder.resolve("reports");
    Map<String, Throwable> thrown = new HashMap<>();
    List<DynamicTest> tests;
    // As when JUnit runs them concurrently, the stream is closed before they have run.
    try (Stream<DynamicTest> stream =
        TraceLibrary.in(folder).on("spec").withReportsIn(reports).tests()) {
      tests = stream.toList();
    }
    tests.forEach(
        test -> thrown.put(test.getDisplayName(), catchThrowable(test.getExecutable()::execute)));

    assertThat(thrown.get("wrong.gls on spec"))
        .isInstanceOf(AssertionFailedError.class)
        .hasMessageContaining("GL_LINE_WIDTH");
    assertThat(thrown.get("new.gls on spec"))
        .isInstanceOf(AssertionFailedError.class)
        .hasMessageContaining("no-expectation");
    assertThat(thrown.get("skipped.gls on spec"))
        .isInstanceOf(TestAbortedException.class)
        .hasMessageContaining("later");
    assertThat(reports.resolve("spec/wrong.gls.html")).exists();
  }
}
