package dev.gltape.internal.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The demo and the doctor without a driver. {@link InstallationTest} runs them with one. */
class DemoTest {
  static final Path BUNDLED =
      Gltape.ROOT.resolve("src/app/src/main/resources/dev/gltape/internal/demo/lines.gltape");

  @TempDir Path folder;

  /** libglvnd finds its drivers through this variable. */
  private static Run withoutDriver(Object... args) {
    ProcessBuilder process = Gltape.process(List.of(args));
    process.environment().put("__EGL_VENDOR_LIBRARY_FILENAMES", "/nonexistent.json");
    return Gltape.finish(process).expect(0);
  }

  @Test
  void theDemoFallsBackOnItsBundledTrace() {
    assertThat(withoutDriver("demo", "--out", folder).out())
        .contains("no GL driver", "spec:minimal", "glLineWidth", "device-limit");
    assertThat(folder.resolve("report.html")).content().contains("device-limit");
    assertThat(folder.resolve("demo.gltape")).isNotEmptyFile();
  }

  @Test
  void theDoctorSaysWhatToInstall() {
    assertThat(withoutDriver("doctor").out())
        .containsPattern("works +spec ")
        .containsPattern("FAILS +gpu .*\\R.*apt install")
        .containsPattern("FAILS +JVM tap");
  }
}
