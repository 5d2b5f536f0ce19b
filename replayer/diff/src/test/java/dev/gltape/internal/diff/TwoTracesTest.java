package dev.gltape.internal.diff;

import static dev.gltape.internal.diff.Fixtures.CLEAR;
import static dev.gltape.internal.diff.Fixtures.WINDOW;
import static dev.gltape.internal.diff.Fixtures.draw;
import static dev.gltape.internal.diff.Fixtures.lastCall;
import static dev.gltape.internal.diff.Fixtures.worst;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.player.Target;
import dev.gltape.internal.trace.format.Traces;
import org.junit.jupiter.api.Test;

class TwoTracesTest {
  private static final String LINE = draw("LINES", 5.2, 10.3, 50.6, 30.1);
  private static final String FIRST_FRAME = WINDOW + CLEAR + LINE + "@frame\n" + CLEAR;

  /** Draws as the rules allow, but never as spec does. */
  private static final Target SHIFTING =
      FaultyDriver.target(
          "spec", (gl, mode, v) -> gl.drawWith("", mode, v[0], v[1] + 1, v[2], v[3] + 1));

  private static Comparison compare(String a, String b, String targetB) {
    return Differ.compare(
        new Side(Traces.text(a), Fixtures.target("spec")),
        new Side(Traces.text(b), targetB.equals("spec") ? Fixtures.target("spec") : SHIFTING));
  }

  @Test
  void namesTheChangedCallBehindTheFirstDifferingDraw() {
    String a = FIRST_FRAME + "glLineWidth(2); glColor3f(1, 0, 0)\n" + LINE;
    String b =
        FIRST_FRAME + "glGetError(); glLineWidth(4); glColor3f(1, 0, 0); glGetError()\n" + LINE;
    for (String target : new String[] {"spec", "shifting"}) {
      Comparison comparison = compare(a, b, target);
      Finding finding = worst(comparison);
      assertThat(finding.verdict()).isEqualTo(Verdict.DIFFERENT);
      assertThat(finding.first().frame()).isEqualTo(1);
      assertThat(finding.first().call()).isEqualTo(lastCall(a, "glEnd"));
      assertThat(finding.reason()).endsWith("glLineWidth(2) is glLineWidth(4) in B");
      assertThat(comparison.editCount()).isEqualTo(3);
      StateDifference width = comparison.state().get(0);
      assertThat(width.name() + width.valueOnA() + width.valueOnB()).isEqualTo("GL_LINE_WIDTH24");
      assertThat(width.setOnA().call()).isEqualTo(lastCall(a, "glLineWidth"));
      assertThat(width.setOnB().call()).isEqualTo(lastCall(b, "glLineWidth"));
    }
  }

  @Test
  void passesOverAChangeThatWasUndoneBeforeTheDraw() {
    String gls = FIRST_FRAME + "glLineWidth(%d); glPointSize(%<d); glPointSize(1)\n" + LINE;
    assertThat(worst(compare(gls.formatted(2), gls.formatted(4), "spec")).cause().function())
        .isEqualTo("glLineWidth");
  }

  @Test
  void passesOverParametersThatTheDrawDoesNotUse() {
    String gls =
        FIRST_FRAME
            + """
        glEnable(GL_LIGHTING); glEnable(GL_LIGHT0); glLightfv(GL_LIGHT0, GL_DIFFUSE, {%s, 0, 0, 1})
        glLightfv(GL_LIGHT1, GL_DIFFUSE, {%<s, 0, 0, 1})
        glPushAttrib(GL_LIGHTING_BIT); glLightf(GL_LIGHT0, GL_SPOT_EXPONENT, %<s); glPopAttrib()
        glBindTexture(GL_TEXTURE_2D, 1); glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MIN_LOD, %<s); glBindTexture(GL_TEXTURE_2D, 2)
        """
            + LINE;
    assertThat(worst(compare(gls.formatted(1), gls.formatted(0.5), "spec")).cause().text())
        .startsWith("glLightfv(GL_LIGHT0, GL_DIFFUSE");
  }

  @Test
  void findsADrawThatOnlyOneTraceHas() {
    Finding finding =
        worst(
            compare(
                FIRST_FRAME + "@frame", FIRST_FRAME + LINE + "glScalef(2, 2, 2)\n@frame", "spec"));
    assertThat(finding.cause().call()).isEqualTo(finding.first().call());
    assertThat(finding.first().trace()).isEqualTo(Party.B);
    assertThat(finding.first().call()).isEqualTo(lastCall(FIRST_FRAME + LINE, "glEnd"));
  }

  @Test
  void callsThatChangeNothingAreListedButAreNoDifference() {
    Comparison comparison = compare(FIRST_FRAME + LINE, FIRST_FRAME + "glFlush()\n" + LINE, "spec");
    assertThat(comparison.verdict()).isEqualTo(Verdict.IDENTICAL);
    assertThat(comparison.edits()).hasSize(1);
    assertThat(
            compare(FIRST_FRAME + LINE, FIRST_FRAME + "glFlush()\n" + LINE, "shifting")
                .passes(false))
        .isTrue();
  }

  @Test
  void anErrorInOneTraceIsTheProgramsOwn() {
    Finding finding =
        worst(
            compare(
                FIRST_FRAME + "glLineWidth(3)\n" + LINE,
                FIRST_FRAME + "glLineWidth(-3)\n" + LINE,
                "spec"));
    assertThat(finding.verdict()).isEqualTo(Verdict.APP_ERROR);
    assertThat(finding.first().function()).isEqualTo("glLineWidth");
  }

  @Test
  void aMissingFrameIsADifference() {
    assertThat(
            worst(compare(WINDOW + CLEAR + "@frame", WINDOW + CLEAR + "@frame\n@frame", "spec"))
                .reason())
        .isEqualTo("A has 1 frame and B has 2");
  }
}
