package dev.gltape.internal.diff.traps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.diff.Fixtures;
import dev.gltape.internal.trace.format.Traces;
import java.util.List;
import org.junit.jupiter.api.Test;

class TrapsTest {
  private static final String LINE = Fixtures.draw("LINES", 0, 0, 1, 1);

  private static List<String> traps(String gls) {
    return Traps.find(Traces.text(gls)).stream()
        .map(trap -> trap.kind() + " " + trap.first().call() + " x" + trap.count())
        .toList();
  }

  @Test
  void aPortableProgramHasNone() {
    assertThat(
            traps(
                "glLineWidth(1); glEnable(GL_LINE_SMOOTH); glEnable(GL_BLEND); glActiveTexture(0x84f0)\n"
                    + LINE))
        .isEmpty();
  }

  @Test
  void warnsOfWidths() {
    assertThat(traps("glLineWidth(0.5); glLineWidth(1.5); glLineWidth(3)"))
        .containsExactly("wide-lines 1 x2");
    assertThat(traps("glBegin(GL_LINES); glLineWidth(1); glEnd(); glGetError()"))
        .containsExactly("width-inside-begin 1 x1");
    assertThat(traps("@context profile=core forward=true\nglLineWidth(2); glGetError()"))
        .containsExactly("width-forward-compatible 0 x1");
  }

  @Test
  void warnsOfSmoothLinesOnlyWhereTheyAreDrawnWithoutBlending() {
    String smooth = "glEnable(GL_LINE_SMOOTH)\n";
    assertThat(traps(smooth + LINE)).containsExactly("smooth-without-blending 1 x1");
    assertThat(traps(smooth + "glDrawArrays(GL_LINE_STRIP, 0, 2)"))
        .containsExactly("smooth-without-blending 1 x1");
    assertThat(traps(smooth + Fixtures.draw("TRIANGLES", 0, 0, 1, 1, 0, 1))).isEmpty();
    assertThat(traps("glPushAttrib(GL_ENABLE_BIT)\n" + smooth + "glPopAttrib()\n" + LINE))
        .isEmpty();
    String list = "glNewList(1, GL_COMPILE)\n" + LINE + "glEndList()\n";
    assertThat(traps(smooth + list + "glEnable(GL_BLEND); glCallList(1)")).isEmpty();
    assertThat(traps(list + smooth + "glCallList(1)"))
        .containsExactly("smooth-without-blending 1 x1");
  }

  @Test
  void warnsOfErrorsThatAreNeverRead() {
    for (String wrong :
        List.of(
            "glLineWidth(0)",
            "glPointSize(-1)",
            "glEnable(0x7777)",
            "glEnable(GL_LINE_WIDTH)",
            "glViewport(0, 0, -1, 1)",
            "@context profile=es\nglEnable(GL_LINE_SMOOTH)",
            "@context profile=core\nglEnable(GL_LINE_STIPPLE)")) {
      assertThat(traps(wrong)).as(wrong).containsExactly("unread-error 0 x1");
      assertThat(traps(wrong + "; glFlush(); glGetError()")).as(wrong).isEmpty();
    }
    assertThat(traps("glLineWidth(0); glGetError(); glLineWidth(-1)"))
        .containsExactly("unread-error 2 x1");
    String list = "glNewList(1, GL_COMPILE); glLineWidth(0); glEndList()\n";
    assertThat(traps(list)).isEmpty();
    assertThat(traps(list + "glGetError(); glCallList(1)")).containsExactly("unread-error 1 x1");
  }
}
