package dev.gltape.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.table.StateVariable.Api;
import org.junit.jupiter.api.Test;

class StateTableTest {
  @Test
  void eachVariableHasOneRow() {
    assertThat(StateTable.variables()).extracting(StateVariable::pname).doesNotHaveDuplicates();
  }

  @Test
  void lineStateIsAsTheSpecificationsTableGivesIt() {
    StateVariable width = StateTable.find("GL_LINE_WIDTH");
    assertThat(width.initial()).containsExactly(1.0);
    assertThat(width.attributeGroups()).containsExactly("LINE");
    assertThat(StateTable.find("GL_LINE_SMOOTH").attributeGroups()).contains("LINE", "ENABLE");
    assertThat(StateTable.find("GL_LINE_WIDTH_RANGE").name())
        .isEqualTo("GL_SMOOTH_LINE_WIDTH_RANGE");
  }

  @Test
  void profilesAndVersionsSelectRows() {
    assertThat(StateTable.state(Api.CORE, 3, 3))
        .extracting(StateVariable::name)
        .contains("GL_LINE_SMOOTH", "GL_SAMPLER_BINDING")
        .doesNotContain("GL_LINE_STIPPLE", "GL_MAX_TEXTURE_SIZE");
    assertThat(StateTable.state(Api.ES, 2, 0))
        .extracting(StateVariable::name)
        .contains("GL_LINE_WIDTH")
        .doesNotContain("GL_LINE_SMOOTH", "GL_SAMPLER_BINDING");
  }
}
