package dev.gltape.internal.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.drain.RecordingPlan;
import dev.gltape.internal.drain.RecordingPlan.Tap;
import dev.gltape.internal.ring.Checkpoints;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A handful of what the sweeps in scripts/ record: programs that we did not write. */
class DebianProgramsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "glxgears",
        "es2gears_x11",
        "glmark2-es2 --size 160x120 -b buffer",
        "/usr/libexec/xscreensaver/hypertorus -window -geometry 160x120"
      })
  void replaysWhatItShowed(String command) {
    RecordingPlan plan =
        new RecordingPlan(folder.resolve("t.gltape"), Tap.AUTO, 3, Checkpoints.ALL);
    ProcessBuilder program = Gltape.program(List.of(command.split(" ")));
    Recorded run = Recorded.of(plan, SteadyClock.on(Xvfb.on(program)));

    assertThat(run.expectFaithfulReplay().summary().checkpoints()).isGreaterThanOrEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gl-1.0-rendermode-feedback",
        "arb_direct_state_access-gettextureimage-targets",
        "arb_draw_indirect-draw-elements-prim-restart"
      })
  void passesAPiglitTestAndReplaysItsResults(String name) {
    ProcessBuilder test = Gltape.program(Piglit.program(name), "-auto");
    Recorded run = Recorded.of(folder.resolve("t.gltape"), Xvfb.on(test)).expect(0);

    assertThat(run.output()).contains("\"result\": \"pass\"");
    assertThat(run.summary().calls()).isPositive();
    Gltape.run("diff", "--strict", "--a", "recorded", run.file()).expect(0);
  }
}
