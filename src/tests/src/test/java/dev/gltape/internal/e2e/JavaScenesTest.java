package dev.gltape.internal.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.trace.TraceSummary;
import dev.gltape.internal.trace.format.Traces;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Programs on libGDX, jMonkeyEngine and NanoVG replay with the pixels that they read back. */
class JavaScenesTest {
  @ParameterizedTest
  @EnumSource
  void replaysOnTheGpu(JavaScene scene) throws IOException {
    TraceSummary summary = TraceSummary.of(Traces.file(scene.trace()));

    assertThat(summary.origin().getTap()).isEqualTo("jvm");
    assertThat(summary.isComplete()).isTrue();
    assertThat(summary.warnings()).isEmpty();
    assertThat(summary.checkpoints()).isEqualTo(summary.frames());
    assertThat(ReadBack.in(scene.folder()))
        .hasSize(JavaScene.FRAMES_READ)
        .doesNotHaveDuplicates()
        .allMatch(frame -> frame.colorCount() > 100);
    scene.assertReplayedOn("gpu");
  }

  @Test
  void theEnginesReplayThroughAHost() throws IOException {
    Process host =
        Gltape.process("serve", "--listen", "127.0.0.1:0")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      String address = host.inputReader(UTF_8).readLine().replace("listening on ", "");

      JavaScene.LIBGDX.assertReplayedOn("gltape://" + address + "/gpu");
      JavaScene.JMONKEYENGINE.assertReplayedOn("gltape://" + address + "/gpu");
    } finally {
      host.destroy();
    }
  }
}
