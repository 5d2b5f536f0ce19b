package dev.gltape.internal.diff;

import static dev.gltape.internal.diff.Fixtures.CLEAR;
import static dev.gltape.internal.diff.Fixtures.WINDOW;
import static dev.gltape.internal.diff.Fixtures.compare;
import static dev.gltape.internal.diff.Fixtures.draw;
import static dev.gltape.internal.diff.Fixtures.target;
import static dev.gltape.internal.diff.Fixtures.worst;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.diff.FaultyDriver.Bug;
import dev.gltape.internal.gl.GL;
import dev.gltape.internal.trace.format.Traces;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Random lines in every direction, a third of them with ends on the half-pixel grid. */
class LineRulesTest {
  private final Random random = new Random(14);

  private double[] segment(double leastLength) {
    int grid = random.nextInt(3) == 0 ? 2 : 16;
    while (true) {
      double[] v =
          random.ints(4, 14 * grid, 50 * grid).mapToDouble(i -> i / (double) grid).toArray();
      if (Math.max(Math.abs(v[2] - v[0]), Math.abs(v[3] - v[1])) >= leastLength) {
        return v;
      }
    }
  }

  private String frames(int count, int widest) {
    StringBuilder gls = new StringBuilder(WINDOW);
    for (int i = 0; i < count; i++) {
      gls.append(CLEAR + "glLineWidth(" + (1 + random.nextInt(widest)) + ")\n");
      gls.append(draw("LINES", segment(0)) + "@frame\n");
    }
    return gls.toString();
  }

  private static Comparison withBug(String gls, Bug bug) {
    return compare(Traces.text(gls), target("spec"), FaultyDriver.target("spec", bug));
  }

  private static boolean isXMajor(double[] v) {
    return Math.abs(v[2] - v[0]) >= Math.abs(v[3] - v[1]);
  }

  @Test
  void thinLinesOfARealDriverAreTolerated() {
    Comparison comparison = compare(frames(400, 1), "spec", "gpu");
    assertThat(comparison.frames().differingCount()).isGreaterThan(20);
    assertThat(comparison.verdict()).as(comparison.reason()).isEqualTo(Verdict.TOLERATED);
  }

  @Test
  void soAreLinesThatCrossAndJoinInOneDraw() {
    StringBuilder gls =
        new StringBuilder(
            WINDOW + "glEnable(GL_BLEND); glBlendFunc(GL_ONE, GL_ONE); glColor3f(0.2, 0.2, 0.2)\n");
    for (int i = 0; i < 30; i++) {
      double[] vertices = random.ints(100, -64, 72 * 16).mapToDouble(n -> n / 16.0).toArray();
      gls.append(CLEAR + draw(i % 2 == 0 ? "LINES" : "LINE_LOOP", vertices) + "@frame\n");
    }
    Comparison comparison = compare(gls.toString(), "spec", "gpu");
    assertThat(comparison.frames().differingCount()).isGreaterThan(10);
    assertThat(comparison.verdict()).as(comparison.reason()).isEqualTo(Verdict.TOLERATED);
  }

  @Test
  void aShiftOfOnePixelAlongEitherAxisIsTolerated() {
    for (int[] shift : new int[][] {{1, 0}, {0, -1}, {-1, 1}}) {
      Comparison comparison =
          withBug(
              frames(60, 7),
              (gl, mode, v) ->
                  gl.drawWith(
                      "",
                      mode,
                      v[0] + shift[0],
                      v[1] + shift[1],
                      v[2] + shift[0],
                      v[3] + shift[1]));
      assertThat(comparison.verdict()).as(comparison.reason()).isEqualTo(Verdict.TOLERATED);
    }
  }

  @Test
  void aHalfMayRoundEitherWay() {
    String gls = WINDOW + "glLineWidth(2.5)\n" + draw("LINES", segment(8));
    assertThat(withBug(gls, (gl, mode, v) -> gl.drawWith("glLineWidth(2)", mode, v)).verdict())
        .isEqualTo(Verdict.TOLERATED);
  }

  @Test
  void aWidthThatIsOffByOneIsAlwaysAViolation() {
    for (int i = 0; i < 40; i++) {
      int error = i % 2 * 2 - 1;
      String gls =
          WINDOW + "glLineWidth(" + (2 + random.nextInt(8)) + ")\n" + draw("LINES", segment(4));
      Finding finding =
          worst(
              withBug(
                  gls,
                  (gl, mode, v) ->
                      gl.drawWith(
                          "glLineWidth(" + (gl.get(GL.GL_LINE_WIDTH) + error) + ")", mode, v)));
      assertThat(finding.verdict()).as(gls + finding.sentence()).isEqualTo(Verdict.VIOLATION);
      assertThat(finding.cause().function()).isEqualTo("glLineWidth");
    }
  }

  @Test
  void fourFragmentsTooFewOrTooManyAreAlwaysAViolation() {
    for (int i = 0; i < 40; i++) {
      int error = i % 2 * 8 - 4;
      String gls = WINDOW + draw("LINES", segment(8));
      Bug stretching =
          (gl, mode, v) -> {
            double scale = 1 + error / Math.abs(isXMajor(v) ? v[2] - v[0] : v[3] - v[1]);
            return gl.drawWith(
                "", mode, v[0], v[1], v[0] + (v[2] - v[0]) * scale, v[1] + (v[3] - v[1]) * scale);
          };
      Finding finding = worst(withBug(gls, stretching));
      assertThat(finding.verdict()).as(gls + finding.sentence()).isEqualTo(Verdict.VIOLATION);
    }
  }
}
