package dev.gltape.internal.diff;

import static dev.gltape.internal.diff.Fixtures.CLEAR;
import static dev.gltape.internal.diff.Fixtures.WINDOW;
import static dev.gltape.internal.diff.Fixtures.compare;
import static dev.gltape.internal.diff.Fixtures.draw;
import static dev.gltape.internal.diff.Fixtures.lastCall;
import static dev.gltape.internal.diff.Fixtures.target;
import static dev.gltape.internal.diff.Fixtures.worst;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gltape.internal.diff.FaultyDriver.CallBug;
import dev.gltape.internal.player.Replay;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.trace.TraceSource;
import dev.gltape.internal.trace.format.Traces;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class DifferTest {
  private static final String LINE = draw("LINES", 5.2, 10.3, 50.6, 30.1);

  private static Comparison withBug(String gls, FaultyDriver.Bug bug) {
    return compare(Traces.text(gls), target("spec"), FaultyDriver.target("spec", bug));
  }

  @Test
  void aWidthBeyondOneSidesRangeIsADeviceLimit() {
    String gls = WINDOW + LINE + "@frame\nglLineWidth(5)\n" + LINE;
    assertThat(worst(compare(gls, "spec", "spec:minimal")).sentence())
        .isEqualTo(
            "frame 1, call 10 glEnd: lines are 1 px wide on B and 5 px on A. Call 6 glLineWidth(5) exceeds B's range 1-1. device-limit");
    assertThat(worst(compare(gls, "spec:minimal", "spec")).reason())
        .contains("1 px wide on A")
        .contains("A's range");
    String smooth =
        WINDOW
            + "glEnable(GL_BLEND); glBlendFunc(GL_SRC_ALPHA, GL_ONE); glEnable(GL_LINE_SMOOTH); glLineWidth(2.5)\n"
            + LINE;
    assertThat(worst(compare(smooth, "spec", "spec:minimal")).sentence())
        .contains("2.5 px on A")
        .endsWith("device-limit");
  }

  @Test
  void theCauseIsFoundInsideADisplayList() {
    String gls =
        WINDOW
            + "glNewList(1, GL_COMPILE); glLineWidth(5)\n"
            + LINE
            + "glLineWidth(1); glEndList(); glCallList(1)";
    Finding finding = worst(compare(gls, "spec", "spec:minimal"));
    assertThat(finding.first().function()).isEqualTo("glCallList");
    assertThat(finding.cause().text()).isEqualTo("glLineWidth(5)");
  }

  @Test
  void whatReadsALimitedPictureIsNoFindingOfItsOwn() {
    String gls =
        WINDOW
            + "glLineWidth(5)\n"
            + LINE
            + """
            glReadPixels(0, 0, 64, 64, GL_RGBA, GL_UNSIGNED_BYTE, _)
            glBindTexture(GL_TEXTURE_2D, 1); glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST)
            glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 0, 0, 64, 64, 0)
            glEnable(GL_TEXTURE_2D); glTexCoord2f(0.44, 0.35); glRectf(0, 50, 10, 60)
            """;
    assertThat(compare(gls, "spec", "spec:minimal").findings())
        .extracting(Finding::verdict)
        .containsExactly(Verdict.DEVICE_LIMIT);
  }

  @Test
  void aLimitDoesNotHideALaterFault() {
    String gls =
        WINDOW
            + "glLineWidth(300)\n"
            + LINE
            + "@frame\n"
            + CLEAR
            + "glLineWidth(1)\n"
            + draw("LINE_STRIP", 5, 5, 50, 9);
    Comparison comparison =
        compare(
            Traces.text(gls),
            target("spec:minimal"),
            FaultyDriver.target("spec", (gl, mode, v) -> mode.equals("LINE_STRIP")));
    assertThat(comparison.findings())
        .extracting(Finding::verdict)
        .containsExactly(Verdict.VIOLATION, Verdict.DEVICE_LIMIT);
  }

  @Test
  void aFaultInFrame1IsFoundThroughTheTextureThatFrame3Shows() {
    String offscreen =
        WINDOW
            + CLEAR
            + """
            @frame
            glBindTexture(GL_TEXTURE_2D, 1); glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST)
            glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 64, 64, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL)
            glGenFramebuffers(1, {4}); glBindFramebuffer(GL_FRAMEBUFFER, 4)
            glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0)
            glClear(GL_COLOR_BUFFER_BIT)
            """
            + draw("LINES", 0, 20.5, 64, 20.5);
    String gls =
        offscreen
            + "glBindFramebuffer(GL_FRAMEBUFFER, 0)\n@frame\n@frame\nglEnable(GL_TEXTURE_2D); glTexCoord2f(0.5, 0.32); glRectf(0, 0, 64, 64)";
    Finding finding = worst(withBug(gls, (gl, mode, v) -> true));
    assertThat(finding.first().frame()).isEqualTo(1);
    assertThat(finding.first().call()).isEqualTo(lastCall(offscreen, "glEnd"));
    assertThat(finding.reason()).startsWith("in framebuffer 4,");
  }

  @Test
  void theNumberOfReplaysDoesNotGrowWithTheTrace() {
    AtomicInteger replays = new AtomicInteger();
    Target faulty = FaultyDriver.target("spec", (gl, mode, v) -> mode.equals("LINE_STRIP"));
    Target counted =
        new Target() {
          @Override
          public String name() {
            return "counted";
          }

          @Override
          public Replay start(TraceSource trace, Plan plan) {
            replays.incrementAndGet();
            return faulty.start(trace, plan);
          }

          @Override
          public void close() {}
        };
    String frame = CLEAR + LINE.repeat(5);
    String gls =
        WINDOW + (frame + "@frame\n").repeat(40) + frame + draw("LINE_STRIP", 5, 50, 50, 55);
    Finding finding = worst(compare(Traces.text(gls + LINE), target("spec"), counted));
    assertThat(finding.first().call()).isEqualTo(lastCall(gls, "glEnd"));
    assertThat(replays).hasValue(2);
  }

  @Test
  void aFaultIsFoundAfterMoreToleratedDrawsThanAreJudgedOneByOne() {
    StringBuilder frame = new StringBuilder(CLEAR);
    for (int i = 0; i < 100; i++) {
      int row = i / 10;
      frame.append(draw("LINES", i % 10 * 6 + 1.5, row * 4 + 2.5, i % 10 * 6 + 4.5, row * 4 + 2.5));
    }
    String gls =
        WINDOW + (frame + "@frame\n").repeat(28) + frame + draw("LINE_STRIP", 5, 50, 50, 55);
    Comparison comparison =
        withBug(
            gls + LINE,
            (gl, mode, v) ->
                mode.equals("LINE_STRIP") || gl.drawWith("", mode, v[0], v[1] + 1, v[2], v[3] + 1));
    assertThat(comparison.frames().verdict(27)).isEqualTo(Verdict.TOLERATED);
    assertThat(worst(comparison).verdict()).isEqualTo(Verdict.VIOLATION);
    assertThat(worst(comparison).first().call()).isEqualTo(lastCall(gls, "glEnd"));
  }

  @Test
  void aFaultThatReadingThePixelsHealsIsNotHiddenByAToleratedDraw() {
    AtomicInteger replays = new AtomicInteger();
    // The second replay is the one that reads the pixels after each draw.
    FaultyDriver.Bug shy =
        (gl, mode, v) ->
            mode.equals("LINES")
                ? gl.drawWith("", mode, v[0], v[1] + 1, v[2], v[3] + 1)
                : replays.incrementAndGet() != 2;
    String gls = WINDOW + CLEAR + LINE + "@frame\n" + CLEAR + Scenes.TRIANGLE + "@frame\n";
    Finding finding = worst(withBug(gls, shy));
    assertThat(finding.verdict()).isEqualTo(Verdict.DIFFERENT);
    assertThat(finding.first().frame()).isEqualTo(1);
  }

  @Test
  void aTextureUnitThatOneSideLacksIsADeviceLimit() {
    CallBug refusing =
        (gl, call) -> call.command().name().equals("glActiveTexture") && gl.run("glFlush()");
    Finding finding = worst(withBug("glActiveTexture(0x85c0)", refusing));
    assertThat(finding.sentence()).contains("A has only").endsWith("device-limit");
  }

  @Test
  void aMultisampledLineMayMoveButNotVanish() {
    String gls = WINDOW.replace("size=64x64", "size=64x64 samples=4") + CLEAR + LINE;
    assertThat(
            withBug(gls, (gl, mode, v) -> gl.drawWith("", mode, v[0], v[1] + 0.2, v[2], v[3] + 0.2))
                .verdict())
        .isEqualTo(Verdict.TOLERATED);
    assertThat(withBug(gls, (gl, mode, v) -> true).verdict()).isEqualTo(Verdict.DIFFERENT);
  }

  @Test
  void aShaderThatOneSideRefusesIsTheOnlyFinding() {
    String gls =
        """
        @context size=16x16
        glCreateShader(GL_FRAGMENT_SHADER) = 1
        glShaderSource(1, 1, "void main() { gl_FragColor = vec4(1.0, 0.0, 0.0, 1.0); }", NULL)
        glCompileShader(1)
        glCreateProgram() = 2; glAttachShader(2, 1); glLinkProgram(2); glUseProgram(2)
        """
            + "glRectf(-1, -1, 1, 1); glGetError()\n@frame\n".repeat(20);
    CallBug refusing =
        (gl, call) ->
            call.command().name().equals("glShaderSource")
                && gl.run("glShaderSource(%d, 1, \"nonsense\", NULL)".formatted(call.value(0)));
    Comparison comparison =
        compare(Traces.text(gls), target("spec"), FaultyDriver.target("gpu", refusing));
    assertThat(comparison.findings()).hasSize(1);
    assertThat(worst(comparison).sentence())
        .startsWith("frame 0, call 2 glCompileShader: it fails on B and not on A (");
  }

  @Test
  void stateIsListedWithBothValuesAndItsSetter() {
    CallBug lost = (gl, call) -> call.command().name().equals("glDepthFunc");
    Comparison comparison = withBug(WINDOW + "glDepthFunc(GL_GEQUAL); glFlush()", lost);
    StateDifference state = comparison.state().get(0);
    assertThat(state.name() + " " + state.valueOnA() + " " + state.valueOnB())
        .isEqualTo("GL_DEPTH_FUNC GL_GEQUAL GL_LESS");
    assertThat(state.setOnA().text()).isEqualTo("glDepthFunc(GL_GEQUAL)");
    assertThat(worst(comparison).verdict()).isEqualTo(Verdict.VIOLATION);
    assertThat(worst(comparison).cause()).isEqualTo(state.setOnB());
  }

  @Test
  void recordedAnswersAreHeldToTheSpecification() {
    String query = "glLineWidth(%s); glGet%sv(GL_LINE_WIDTH, {%s})";
    for (String target : new String[] {"spec", "gpu"}) {
      assertThat(compare(query.formatted(2.75, "Integer", 3), "recorded", target).verdict())
          .isEqualTo(Verdict.IDENTICAL);
      assertThat(compare(query.formatted(2.75, "Integer", 2), "recorded", target).verdict())
          .isEqualTo(Verdict.VIOLATION);
      assertThat(compare(query.formatted(2.5, "Integer", 2), "recorded", target).passes(false))
          .isTrue();
      assertThat(compare(query.formatted(2.5, "Float", 2), "recorded", target).passes(false))
          .isFalse();
      assertThat(
              compare(query.formatted(100000, "Double", 100001), "recorded", target).passes(false))
          .isFalse();
      assertThat(compare("glIsEnabled(GL_LINE_SMOOTH) = GL_TRUE", "recorded", target).verdict())
          .isEqualTo(Verdict.VIOLATION);
    }
  }

  @Test
  void aRecordedErrorQueryIsTracedToTheCallThatRaisedIt() {
    Finding finding =
        worst(compare("glLineWidth(0); glFlush(); glGetError() = GL_NO_ERROR", "recorded", "spec"));
    assertThat(finding.sentence())
        .isEqualTo(
            "frame 0, call 2 glGetError: it gives no error on A and GL_INVALID_VALUE on B; the specification requires that error, so A is wrong. Call 0 glLineWidth(0) raised it. violation");
  }

  @Test
  void stringsLimitsAndNamesAreContext() {
    String gls =
        """
        glGetString(GL_RENDERER) = "another"; glGetFloatv(GL_ALIASED_LINE_WIDTH_RANGE, {1, 7})
        glGenTextures(1, {90}); glBindTexture(GL_TEXTURE_2D, 90); glGetIntegerv(GL_TEXTURE_BINDING_2D, {90})
        """;
    assertThat(compare(gls, "recorded", "spec").verdict()).isEqualTo(Verdict.IDENTICAL);
    assertThat(compare(gls, "gpu", "spec").verdict()).isEqualTo(Verdict.IDENTICAL);
  }

  @Test
  void aQuadrilateralMayBeSplitEitherWay() {
    String[] corners = {
      "glColor3f(1, 0, 0); glVertex3f(5, 5, 0)\n", "glColor3f(0, 1, 0); glVertex3f(60, 9, 0)\n",
      "glColor3f(0, 0, 1); glVertex3f(50, 55, 0)\n", "glColor3f(1, 1, 0); glVertex3f(8, 60, 0)\n"
    };
    String quad = "glBegin(GL_QUADS)\n" + String.join("", corners) + "glEnd()";
    String turned =
        "glBegin(GL_QUADS)\n"
            + corners[1]
            + corners[2]
            + corners[3]
            + corners[0]
            + "glEnd(); glColor3f(1, 1, 0)";
    CallBug turning =
        (gl, call) ->
            call.command().name().equals("glEnd")
                ? gl.run(turned)
                : call.command().name().matches("glBegin|glVertex3f");
    Finding finding = worst(withBug(WINDOW + quad, turning));
    assertThat(finding.verdict() + " " + finding.rule()).isEqualTo("TOLERATED polygon-split");
    assertThat(compare(WINDOW + quad, "spec", "gpu").passes(false)).isTrue();
  }

  @Test
  void aWidthThatIsNoNumberIsTheProgramsError() {
    String gls = WINDOW + "glLineWidth(nan)\n" + LINE;
    Finding finding = worst(withBug(gls, (gl, mode, v) -> gl.drawWith("glLineWidth(9)", mode, v)));
    assertThat(finding.verdict()).isEqualTo(Verdict.APP_ERROR);
    assertThat(finding.cause().function()).isEqualTo("glLineWidth");
  }

  @Test
  void aCheckpointIsJudgedAsAWholeFrame() {
    String gls =
        """
        @context size=4x3
        glClear(GL_COLOR_BUFFER_BIT); glBegin(GL_LINES); glVertex2f(-0.75, 0); glVertex2f(0.75, 0); glEnd()
        @image color size=4x3 format=rgba8 pixels=uint{%s}
        @checkpoint {}
        @frame
        """;
    String dark = "0, 0, 0, 0";
    String lit = "0xffffffff, 0xffffffff, 0xffffffff, 0";
    assertThat(
            compare(gls.formatted(String.join(", ", dark, lit, dark)), "recorded", "spec")
                .verdict())
        .isEqualTo(Verdict.IDENTICAL);
    Comparison higher =
        compare(gls.formatted(String.join(", ", dark, dark, lit)), "recorded", "spec");
    assertThat(higher.verdict()).isEqualTo(Verdict.TOLERATED);
    assertThat(higher.notes()).anyMatch(note -> note.contains("only at its checkpoints"));
    Finding doubled =
        worst(compare(gls.formatted(String.join(", ", dark, lit, lit)), "recorded", "spec"));
    assertThat(doubled.sentence())
        .startsWith("frame 0, call 4 glEnd: A draws")
        .contains("2 px wide")
        .endsWith("violation");
  }

  @Test
  void garbageThatTheProgramNeverDrewOverIsItsOwnError() {
    String gls =
        """
        @context size=2x1
        glRectf(-1, -1, 0, 1); glFinish()
        @image color size=2x1 format=rgba8 pixels=uint{0xffffffff, 0x12345678}
        @checkpoint {}
        @frame
        """;
    assertThat(worst(compare(gls, "recorded", "spec")).sentence())
        .startsWith("frame 0, call 0 glRectf: 1 pixel differs, at (1, 0)")
        .endsWith("undefined. app-error");
  }

  @Test
  void aSideThatCannotPlayIsNamedWithItsCall() {
    CallBug failing =
        (gl, call) -> {
          if (call.command().name().equals("glFinish")) {
            throw TargetException.unsupported("not here");
          }
          return false;
        };
    assertThatThrownBy(() -> withBug("glFlush(); glFinish()", failing))
        .isInstanceOf(TargetException.class)
        .hasMessage("B (faulty): call 1 glFinish: not here");
  }
}
