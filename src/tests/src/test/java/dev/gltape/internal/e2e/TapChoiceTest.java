package dev.gltape.internal.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which tap records a JVM. */
class TapChoiceTest {
  @TempDir Path folder;

  private static ProcessBuilder behindAScript(Object command) {
    return Xvfb.on(Gltape.program("sh", "-c", "\"$@\"; exit $?", "sh", command));
  }

  @Test
  void recordsLwjgl3BehindAScriptOnce() {
    Object command = JavaProgram.named("Storm").command(100);
    Recorded run = Recorded.of(folder.resolve("t.gltape"), behindAScript(command));

    assertThat(run.expect(0).traces()).hasSize(1);
    assertThat(run.summary().origin().getTap()).isEqualTo("jvm");
    assertThat(run.calls("glLineWidth")).hasSize(50);
  }

  @ParameterizedTest
  @CsvSource({
    "JoglLines,/usr/share/java/jogl2.jar:/usr/share/java/gluegen2-rt.jar",
    "Lwjgl2Lines,/usr/share/java/lwjgl.jar"
  })
  void leavesOtherBindingsToTheNativeTap(String name, String classPath) {
    List<Object> command =
        List.of(
            Path.of(System.getProperty("java.home"), "bin/java"),
            List.of(
                "-XX:TieredStopAtLevel=1", "-Djava.library.path=/usr/lib/jni", "-cp", classPath),
            Gltape.ROOT.resolve("src/tests/src/test/resources/programs/" + name + ".java"));
    Recorded run = Recorded.of(folder.resolve("t.gltape"), behindAScript(command)).expect(0);

    assertThat(run.traces()).hasSize(1);
    assertThat(run.summary().origin().getTap()).isEqualTo("native");
    assertThat(run.calls("glLineWidth")).extracting(call -> call.floatValue(0)).containsExactly(7f);
  }
}
