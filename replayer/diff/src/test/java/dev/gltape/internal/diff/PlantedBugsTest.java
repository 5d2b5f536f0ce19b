package dev.gltape.internal.diff;

import static dev.gltape.internal.diff.Fixtures.CLEAR;
import static dev.gltape.internal.diff.Fixtures.WINDOW;
import static dev.gltape.internal.diff.Fixtures.draw;
import static dev.gltape.internal.diff.Fixtures.worst;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.diff.FaultyDriver.Bug;
import dev.gltape.internal.diff.PlantedBugs.Case;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.TraceSource;
import dev.gltape.internal.trace.format.Traces;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each bug's scene comes in the second frame, after a line that the faulty side draws one pixel
 * higher, as the rules allow: a tolerated draw must not hide the fault.
 */
class PlantedBugsTest {
  private static final double LEGAL_X = 2.25;
  private static final String LEGAL = draw("LINES", LEGAL_X, 58.5, 60.25, 58.5);
  private static final String PRELUDE = WINDOW + CLEAR + LEGAL + "@frame\n" + CLEAR + LEGAL;

  static List<Case> bugs() {
    return PlantedBugs.all();
  }

  private static Target faulty(String scheme, Bug bug) {
    return FaultyDriver.target(
        scheme,
        new Bug() {
          @Override
          public boolean draw(FaultyDriver gl, String mode, double[] v) {
            return (v.length > 0 && v[0] == LEGAL_X)
                ? gl.drawWith("", mode, v[0], v[1] + 1, v[2], v[3] + 1)
                : bug.draw(gl, mode, v);
          }

          @Override
          public boolean call(FaultyDriver gl, Call call) {
            return bug.call(gl, call);
          }
        });
  }

  private static TraceSource trace(Case bug) {
    return Traces.text(PRELUDE + bug.scene() + "@frame\n");
  }

  /** The last call of a command in the scene, or the first if it is marked so. */
  private static long callOf(Case bug, String command) {
    List<Long> numbers =
        Fixtures.calls(PRELUDE + bug.scene()).stream()
            .filter(call -> call.command().name().equals(command.replace("#first", "")))
            .map(Call::number)
            .toList();
    return numbers.get(command.endsWith("#first") ? 0 : numbers.size() - 1);
  }

  @Test
  void theShiftedLineAloneIsTolerated() {
    Target shifting = faulty("spec", (gl, mode, v) -> false);
    Finding finding =
        worst(Fixtures.compare(Traces.text(PRELUDE), Fixtures.target("spec"), shifting));
    assertThat(finding.verdict()).isEqualTo(Verdict.TOLERATED);
    assertThat(finding.reason()).contains("four rules");
  }

  @ParameterizedTest
  @MethodSource("bugs")
  void isFoundWithItsCallAndCause(Case bug) {
    Finding finding =
        worst(Fixtures.compare(trace(bug), Fixtures.target("spec"), faulty("spec", bug.bug())));
    String sentence = finding.sentence();
    assertThat(finding.verdict()).as(sentence).isEqualTo(bug.verdict());
    assertThat(finding.rule()).as(sentence).matches(bug.rule());
    assertThat(finding.first().frame()).as(sentence).isEqualTo(1);
    assertThat(finding.first().call()).as(sentence).isEqualTo(callOf(bug, bug.first()));
    assertThat(finding.cause() == null ? -1 : finding.cause().call())
        .as(sentence)
        .isEqualTo(bug.cause().isEmpty() ? -1 : callOf(bug, bug.cause()));
    assertThat(finding.reason()).contains("B");
  }

  @ParameterizedTest
  @MethodSource("bugs")
  void isFoundInARealDriverOnSideA(Case bug) {
    Finding finding =
        worst(Fixtures.compare(trace(bug), faulty("gpu", bug.bug()), Fixtures.target("spec")));
    assertThat(finding.verdict()).as(finding.sentence()).isIn(Verdict.VIOLATION, Verdict.DIFFERENT);
    assertThat(finding.first().call()).as(finding.sentence()).isEqualTo(callOf(bug, bug.first()));
  }
}
