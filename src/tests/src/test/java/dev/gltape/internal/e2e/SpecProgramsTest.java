package dev.gltape.internal.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.drain.RecordingPlan;
import dev.gltape.internal.drain.RecordingPlan.Tap;
import dev.gltape.internal.ring.Checkpoints;
import dev.gltape.internal.trace.format.Traces;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A handful of what spec_sweep.py compares. */
class SpecProgramsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {"glxgears", "/usr/libexec/xscreensaver/sproingies -window -geometry 160x120"})
  void looksAsItDidOnLlvmpipe(String command) {
    ProcessBuilder program = SteadyClock.on(Xvfb.on(Gltape.program(List.of(command.split(" ")))));
    program.environment().put("GALLIUM_DRIVER", "llvmpipe");
    RecordingPlan plan =
        new RecordingPlan(folder.resolve("t.gltape"), Tap.AUTO, 3, Checkpoints.ALL);

    Likeness worst = Likeness.ofWorstCheckpoint(Traces.file(Recorded.of(plan, program).file()));

    assertThat(worst.lit()).isGreaterThan(1000);
    assertThat(worst.fraction()).isLessThanOrEqualTo(Likeness.MOST_DIFFERING);
  }
}
