package dev.gltape.internal.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.trace.TraceSummary;
import dev.gltape.internal.trace.format.Traces;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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
  void theEnginesReplayThroughAHost(@TempDir Path folder) throws IOException {
    try (ServedHost host = new ServedHost(folder)) {
      JavaScene.LIBGDX.assertReplayedOn(host.url("gpu"));
      JavaScene.JMONKEYENGINE.assertReplayedOn(host.url("gpu"));
    }
  }
}
