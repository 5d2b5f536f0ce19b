package dev.gltape.internal.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.player.Observations;
import dev.gltape.internal.player.RecordedTarget;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.trace.Memory;
import dev.gltape.internal.trace.format.Traces;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Records piglit's line tests on llvmpipe, and holds what spec reads back to their expectations.
 */
class PiglitLinesTest {
  @TempDir Path folder;

  /** These probe only pixels whose values they know, so the values that passed are the answer. */
  @ParameterizedTest
  @ValueSource(
      strings = {"linestipple", "lineloop", "line-flat-clip-color", "gl-1.0-polygon-line-aa"})
  void readsBackWhatPassed(String name) {
    Path trace = record(name);
    assertThat(reads("spec", trace)).isNotEmpty().isEqualTo(reads(RecordedTarget.NAME, trace));
  }

  /**
   * It draws a loop in green and the same strip in blue, then probes the closing segment and the
   * middle.
   */
  @Test
  void aLongLoopCoversTheSamePixelsAsItsStrip() {
    Path trace = record("gl-1.0-long-line-loop", Integer.getInteger("gltape.loopVertices", 4096));
    List<ByteBuffer> reads = reads("spec", trace);
    FloatBuffer window = reads.get(0).asFloatBuffer();
    int lit = 0;
    int wrong = 0;
    for (int at = 0; at < window.limit(); at += 4) {
      lit += window.get(at + 1) == 1 ? 1 : 0;
      wrong += window.get(at) == 0 && window.get(at + 1) == window.get(at + 2) ? 0 : 1;
    }
    assertThat(wrong).isZero();
    assertThat(lit).isGreaterThan(2500);
    assertThat(reads.subList(1, 3)).isEqualTo(reads(RecordedTarget.NAME, trace).subList(1, 3));
  }

  /**
   * It wants each column of a segment, away from the ends, to sum to about the same, and near 1.
   */
  @Test
  void smoothLinesHaveAnEvenWidth() {
    FloatBuffer window = reads("spec", record("line-aa-width")).get(0).asFloatBuffer();
    int width = 300;
    for (int x = 0; x < width - 4; x++) {
      double sum = 0;
      for (int at = 4 * x; at < window.limit(); at += 4 * width) {
        sum += window.get(at);
      }
      // Tighter than its bounds of 0.25 to 1.5 and a factor of 2. No slope is over 1/2.
      if (x % 30 >= 2 && x % 30 < 27) {
        assertThat(sum).as("column %d", x).isBetween(0.98, 1.13);
      }
    }
  }

  private Path record(String name, Object... arguments) {
    ProcessBuilder test = Gltape.program(Piglit.program(name), List.of(arguments), "-auto");
    test.environment().put("GALLIUM_DRIVER", "llvmpipe");
    Recorded run = Recorded.of(folder.resolve("t.gltape"), Xvfb.on(test)).expect(0);
    assertThat(run.output()).contains("\"result\": \"pass\"");
    return run.file();
  }

  private static List<ByteBuffer> reads(String target, Path trace) {
    List<ByteBuffer> reads = new ArrayList<>();
    for (Observation seen :
        Observations.all(Replays.target(target), Traces.file(trace), Replays.RESULTS)) {
      assertThat(seen.hasFailure()).as(() -> Observations.describeFailure(seen)).isFalse();
      if (seen.hasResult() && seen.getFunction().equals("glReadPixels")) {
        reads.add(Memory.wrap(seen.getResult().getOutputs(0).getData().toByteArray()));
      }
    }
    return reads;
  }
}
