package dev.gltape.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.trace.format.Traces;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ReductionProgressTest {
  private static String shown(boolean isTerminal) {
    StringWriter text = new StringWriter();
    try (ReductionProgress progress =
        new ReductionProgress(new PrintWriter(text), "shrinking", isTerminal)) {
      progress.begin("draws by 2", 4);
      for (int calls : new int[] {90, 80, 40}) {
        progress.tried(Traces.text("glFlush()"), calls);
      }
    }
    return text.toString();
  }

  @Test
  void aTerminalGetsABar() {
    assertThat(shown(true)).containsPattern("\rshrinking 100% \\[=+] 4/4 .*40 calls; draws by 2");
  }

  @Test
  void aLogGetsALineForEachHalving() {
    assertThat(shown(false).lines())
        .containsExactly(
            "shrinking: 90 calls after 1 replay", "shrinking: 40 calls after 3 replays");
  }
}
