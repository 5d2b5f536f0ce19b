package dev.gltape.internal.diff.reduce;

import static dev.gltape.internal.diff.Fixtures.CLEAR;
import static dev.gltape.internal.diff.Fixtures.WINDOW;
import static dev.gltape.internal.diff.Fixtures.draw;
import static dev.gltape.internal.diff.Fixtures.target;
import static dev.gltape.internal.diff.Fixtures.worst;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gltape.internal.diff.FaultyDriver;
import dev.gltape.internal.diff.Finding;
import dev.gltape.internal.diff.Fixtures;
import dev.gltape.internal.diff.Verdict;
import dev.gltape.internal.gl.GL;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.schema.Failure;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.trace.MemoryTrace;
import dev.gltape.internal.trace.TraceSource;
import dev.gltape.internal.trace.format.Traces;
import dev.gltape.internal.trace.text.CallText;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ShrinkerTest {
  private static TraceSource shrink(String gls, Target a, Target b) {
    TraceSource trace = MemoryTrace.copyOf(Traces.text(gls));
    return Shrinker.shrink(trace, a, b, List.of(target("spec")), (smallest, calls) -> {}).trace();
  }

  private static List<String> shrinkWideLines(String gls) {
    TraceSource small = shrink(gls, target("spec"), target("spec:minimal"));
    Finding finding = worst(Fixtures.compare(small, target("spec"), target("spec:minimal")));
    assertThat(finding.verdict()).isEqualTo(Verdict.DEVICE_LIMIT);
    assertThat(finding.cause().function()).isEqualTo("glLineWidth");
    return texts(small);
  }

  private static List<String> texts(TraceSource trace) {
    return MemoryTrace.copyOf(trace).calls().stream().map(CallText::format).toList();
  }

  private static double[] points(Random random, int count) {
    return random.ints(2L * count, 4, 60).asDoubleStream().toArray();
  }

  @Test
  void wideLinesShrinkToOneSegment() {
    Random random = new Random(1);
    String frame = CLEAR + "glColor3f(1, 0.5, 0)\n" + draw("TRIANGLES", points(random, 9));
    for (String mode : List.of("LINES", "LINE_STRIP", "LINE_LOOP")) {
      String gls =
          WINDOW
              + (frame + "@frame\n").repeat(2)
              + "glLineWidth(5)\n"
              + frame
              + "glColor3f(0, 0, 1)\n"
              + draw(mode, points(random, 8));
      assertThat(shrinkWideLines(gls))
          .hasSizeLessThanOrEqualTo(8)
          .filteredOn(text -> text.startsWith("glVertex"))
          .hasSize(2);
    }
  }

  @Test
  void aDrawComesOutOfItsDisplayLists() {
    String gls =
        WINDOW
            + "glNewList(1, GL_COMPILE)\n"
            + draw("LINES", points(new Random(2), 10))
            + "glEndList(); glNewList(2, GL_COMPILE); glLineWidth(3); glCallList(1); glEndList(); glCallList(2)";
    assertThat(shrinkWideLines(gls))
        .hasSizeLessThanOrEqualTo(6)
        .noneMatch(text -> text.contains("List"));
  }

  @Test
  void aDrawFromArraysIsNarrowedToOnePrimitive() {
    String arrays =
        "glLineWidth(3); glEnableClientState(GL_VERTEX_ARRAY); glVertexPointer(2, GL_FLOAT, 0, float{9, 9} * 40 float{-0.5, 0, 0.5, 0.25} float{9, 9} * 20)\n";
    assertThat(shrinkWideLines(arrays + "glDrawArrays(GL_LINES, 0, 62)"))
        .contains("glDrawArrays(GL_LINES, 40, 2)");
    assertThat(
            shrinkWideLines(
                arrays
                    + "glDrawElements(GL_LINES, 8, GL_UNSIGNED_SHORT, {0, 1, 2, 3, 40, 41, 4, 5})"))
        .contains("glDrawElements(GL_LINES, 2, GL_UNSIGNED_SHORT, {40, 41})");
  }

  @Test
  void aHundredThousandCallsWithOnePlantedBugShrinkToUnder30() {
    Random random = new Random(3);
    StringBuilder gls = new StringBuilder(WINDOW);
    for (int frame = 0; frame < 250; frame++) {
      gls.append(CLEAR);
      for (int i = 0; i < 8; i++) {
        gls.append(
            "glColor3f(%s, 0.5, 1); glLineWidth(%d)\n"
                .formatted(random.nextInt(9) / 8.0, 1 + random.nextInt(3)));
        gls.append(draw(i % 2 == 0 ? "LINES" : "TRIANGLES", points(random, 48)));
      }
      gls.append(
              frame == 240
                  ? "glColor3f(1, 0, 0); glLineWidth(7)\n" + draw("LINES", 20, 5, 30, 55)
                  : "")
          .append("@frame\n");
    }
    assertThat(gls.toString().split("[;\n]")).hasSizeGreaterThan(100_000);
    Target faulty =
        FaultyDriver.target(
            "spec",
            (gl, mode, v) ->
                gl.get(GL.GL_LINE_WIDTH) == 7 && gl.drawWith("glLineWidth(8)", mode, v));
    TraceSource small = shrink(gls.toString(), target("spec"), faulty);
    assertThat(texts(small)).hasSizeLessThan(30).contains("glLineWidth(7)");
    assertThat(worst(Fixtures.compare(small, target("spec"), faulty)).rule())
        .isEqualTo("line-width");
  }

  @Test
  void whatCannotBeExplainedStaysAtItsPixel() {
    Target faulty =
        FaultyDriver.target("spec", (gl, mode, v) -> gl.drawWith("glColor3f(1, 0.97, 1)", mode, v));
    String gls = WINDOW + "glTranslatef(20, 10, 0)\n" + draw("TRIANGLES", 0, 0, 30, 0, 0, 30);
    Finding before = worst(Fixtures.compare(Traces.text(gls), target("spec"), faulty));
    Finding after =
        worst(Fixtures.compare(shrink(gls, target("spec"), faulty), target("spec"), faulty));
    assertThat(before.verdict()).isEqualTo(Verdict.DIFFERENT);
    assertThat(after.spot()).isEqualTo(before.spot());
  }

  @Test
  void aCrashShrinksToTheCallsThatCauseIt() {
    Target crashing =
        FaultyDriver.target(
            "spec",
            (gl, mode, v) -> {
              if (gl.get(GL.GL_LINE_STIPPLE) == 1) {
                throw new TargetException(Failure.Kind.CRASH, "the driver crashed");
              }
              return false;
            });
    String line = draw("LINES", 1, 1, 9, 9);
    assertThat(
            texts(
                shrink(
                    WINDOW + line + "glEnable(GL_LINE_STIPPLE)\n" + CLEAR + line + line,
                    target("spec"),
                    crashing)))
        .startsWith("glEnable(GL_LINE_STIPPLE)")
        .hasSizeLessThanOrEqualTo(3);
  }

  @Test
  void aRecordedAnswerKeepsItsCause() {
    String gls =
        "glLineWidth(2); glPointSize(3); glLineWidth(4); glFlush(); glGetFloatv(GL_LINE_WIDTH, {3}); glFlush()";
    assertThat(texts(shrink(gls, target("recorded"), target("spec"))))
        .containsExactly("glLineWidth(4)", "glGetFloatv(GL_LINE_WIDTH, {3})");
  }

  @Test
  void refusesATraceWithNoFinding() {
    assertThatThrownBy(() -> shrink("glFlush()", target("spec"), target("spec")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no finding");
  }
}
