package dev.gltape.internal.diff;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.diff.Lead.Place;
import dev.gltape.internal.trace.format.Traces;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AlignmentTest {
  private static Alignment align(String a, String b) {
    return Alignment.of(Traces.text(a), Traces.text(b));
  }

  private static List<String> edits(String a, String b) {
    return align(a, b).edits().stream().map(e -> text(e.inA()) + " > " + text(e.inB())).toList();
  }

  private static String text(CallRef call) {
    return call == null ? "" : call.call() + " " + call.text();
  }

  @Test
  void showsChangedAddedAndRemovedCalls() {
    assertThat(
            edits(
                "glFlush(); glLineWidth(2); glFinish(); glLoadIdentity()",
                "glFlush(); glPointSize(1); glLineWidth(3); glLoadIdentity()"))
        .containsExactly(
            " > 1 glPointSize(1)", "1 glLineWidth(2) > 2 glLineWidth(3)", "2 glFinish() > ");
  }

  @Test
  void ignoresResultsAndAddressesButNotData() {
    String draw =
        "glGetError() = %s; glVertexPointer(2, GL_FLOAT, 0, %2$s)\n@memory %2$s float{0, %3$d}\nglDrawArrays(GL_POINTS, 0, 1)";
    String original = draw.formatted("GL_NO_ERROR", "0x7f0000001000", 1);
    assertThat(align(original, draw.formatted("GL_INVALID_ENUM", "0x7f0000002000", 1)).isIdentity())
        .isTrue();
    assertThat(align(original, draw.formatted("GL_NO_ERROR", "0x7f0000001000", 2)).editCount())
        .isEqualTo(1);
  }

  @Test
  void findsEveryPlantedEditInAFrameLongerThanItsWindow() {
    Random random = new Random(6);
    List<String> a =
        IntStream.range(0, 10_000).mapToObj(i -> "glTranslatef(" + i + ", 0, 0)").toList();
    List<String> b = new ArrayList<>();
    List<Integer> origins = new ArrayList<>();
    int edits = 0;
    for (int i = 0; i < a.size(); i++) {
      int roll = random.nextInt(300);
      edits += roll < 2 ? 1 : 0;
      if (roll == 0) {
        b.add("glFlush()");
        origins.add(-1);
      }
      if (roll != 1) {
        b.add(a.get(i));
        origins.add(i);
      }
    }
    Alignment alignment = align(String.join("\n", a), String.join("\n", b));
    assertThat(alignment.editCount()).isEqualTo(edits);
    for (int i = 0; i < b.size(); i++) {
      Place expected =
          origins.get(i) < 0 ? new Place(Party.B, i) : new Place(Party.A, origins.get(i));
      assertThat(alignment.inTraceA(new Place(Party.B, i))).isEqualTo(expected);
    }
  }
}
