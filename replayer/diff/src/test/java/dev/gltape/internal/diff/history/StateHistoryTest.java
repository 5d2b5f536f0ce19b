package dev.gltape.internal.diff.history;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.diff.Fixtures;
import dev.gltape.internal.diff.history.StateHistory.Question;
import dev.gltape.internal.gl.GL;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.StateTable;
import dev.gltape.internal.table.StateVariable;
import dev.gltape.internal.trace.format.Traces;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class StateHistoryTest {
  private static long setter(String gls, int variable, double value, Long... refused) {
    Question question = new Question(Fixtures.calls(gls).size() - 1, variable, value);
    return StateHistory.answer(Traces.text(gls), Set.of(refused), List.of(question))
        .getOrDefault(question, -1L);
  }

  private static long widthSetter(String gls, Long... refused) {
    return setter(gls, GL.GL_LINE_WIDTH, Double.NaN, refused);
  }

  @Test
  void namesTheLastCallThatTookEffect() {
    assertThat(widthSetter("glPointSize(2)")).isEqualTo(-1);
    assertThat(widthSetter("glLineWidth(2); glLineWidth(3); glPointSize(2)")).isEqualTo(1);
    assertThat(widthSetter("glLineWidth(2); glLineWidth(0)", 1L)).isEqualTo(0);
    assertThat(widthSetter("glLineWidth(2); glBegin(GL_LINES); glLineWidth(3); glEnd()"))
        .isEqualTo(0);
  }

  @Test
  void followsTheAttributeStack() {
    String gls = "glLineWidth(2); glPushAttrib(%s); glLineWidth(4); glPopAttrib()";
    assertThat(widthSetter(gls.formatted("GL_LINE_BIT"))).isEqualTo(0);
    assertThat(widthSetter(gls.formatted("GL_ENABLE_BIT"))).isEqualTo(2);
    assertThat(widthSetter("glPushAttrib(GL_LINE_BIT); glLineWidth(4); glPopAttrib()"))
        .isEqualTo(-1);
  }

  @Test
  void followsDisplayLists() {
    String list =
        "glLineWidth(2); glNewList(7, GL_COMPILE); glLineWidth(5); glLineWidth(6); glEndList()\n";
    assertThat(widthSetter(list)).isEqualTo(0);
    assertThat(widthSetter(list + "glCallList(7)")).isEqualTo(3);
    assertThat(setter(list + "glCallList(7)", GL.GL_LINE_WIDTH, 5)).isEqualTo(2);
    assertThat(widthSetter(list + "glListBase(5); glCallLists(1, GL_UNSIGNED_BYTE, {2})"))
        .isEqualTo(3);
    assertThat(widthSetter(list + "glDeleteLists(7, 1); glCallList(7)")).isEqualTo(0);
  }

  @Test
  void survivesListsThatCallThemselves() {
    String gls =
        "glNewList(1, GL_COMPILE); glLineWidth(2); glCallList(1); glCallList(1); glEndList(); glCallList(1)";
    assertThat(widthSetter(gls)).isEqualTo(1);
  }

  @Test
  void keepsContextsUnitsAndMatricesApart() {
    assertThat(
            widthSetter(
                "@context\nglLineWidth(2)\n@context\nglLineWidth(3)\n@current 1 surface=1\nglFlush()"))
        .isEqualTo(0);
    String units =
        "glBindTexture(GL_TEXTURE_2D, 1); glActiveTexture(GL_TEXTURE1); glBindTexture(GL_TEXTURE_2D, 2); glActiveTexture(GL_TEXTURE0)";
    assertThat(setter(units, GL.GL_TEXTURE_BINDING_2D, Double.NaN)).isEqualTo(0);
    String matrices = "glScalef(2, 2, 2); glMatrixMode(GL_PROJECTION); glLoadIdentity()";
    assertThat(setter(matrices, GL.GL_MODELVIEW_MATRIX, Double.NaN)).isEqualTo(0);
    assertThat(setter(matrices, GL.GL_PROJECTION_MATRIX, Double.NaN)).isEqualTo(2);
  }

  @Test
  void theTableHasASetterForAllStateThatAPlainCallSets() {
    Set<Integer> set =
        ApiTable.commands().stream()
            .flatMap(c -> Effect.of(c).sets().stream())
            .collect(Collectors.toSet());
    assertThat(StateTable.variables())
        .filteredOn(v -> v.isProgramState() && !v.isCapability() && !set.contains(v.pname()))
        .extracting(StateVariable::name)
        .as("set by name, by binding, by a matrix command, or as a side effect")
        .allMatch(
            name ->
                name.matches(
                    "GL_(.*(_ARRAY|_BINDING|_MATRIX|_STACK_DEPTH|_HINT|_SCALE|_BIAS)|(FOG|LIGHT_MODEL|POINT|CLAMP|PACK|UNPACK|MAP|PIXEL_MAP|TEXTURE_BINDING|LIST|FEEDBACK|SELECTION)_.*|INDEX_(SHIFT|OFFSET))"));
  }
}
