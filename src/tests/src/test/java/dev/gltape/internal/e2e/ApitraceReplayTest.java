package dev.gltape.internal.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApitraceReplayTest {
  /** One GLX program with display lists, and one EGL program with shaders. */
  @Test
  void apitraceRecordingsShowThePixelsThatApitraceShows(@TempDir Path folder) {
    Path sweep = Gltape.ROOT.resolve("src/tests/scripts/apitrace_sweep.py");
    ProcessBuilder builder =
        Gltape.program("python3", "-B", sweep, folder, "--only", "^(glx|es2)gears$");
    // The checkout's launcher might rebuild the installation under the other tests.
    builder.environment().put("GLTAPE", Gltape.HOME.resolve("bin/gltape").toString());
    assertThat(Gltape.finish(Xvfb.on(builder)).expect(0).out()).contains("2 of 2 ok");
  }
}
