package dev.gltape.internal.spec;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gltape.internal.player.Backends;
import dev.gltape.internal.schema.Context;
import dev.gltape.internal.schema.Device;
import dev.gltape.internal.schema.StateValue;
import dev.gltape.internal.spec.device.DeviceFile;
import dev.gltape.internal.spec.device.Imitation;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.table.StateTable;
import dev.gltape.internal.table.StateVariable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DevicesTest {
  private static final Device OWN = Imitation.NONE.describe(Context.getDefaultInstance());

  @TempDir Path folder;

  /** The top row of a vertical line. */
  private static String line(String target, String before, double width) {
    return Pictures.draw(target, "", before + calls(width)).substring(0, 12);
  }

  private static String calls(double width) {
    return "\nglLineWidth("
        + width
        + "); glBegin(GL_LINES); glVertex2f(5.5, 0); glVertex2f(5.5, 6); glEnd()";
  }

  @ParameterizedTest
  @CsvSource({
    "spec, 0.25, .....#......",
    "spec, 2.5, ....###.....",
    "spec, 11, ###########.",
    "spec:minimal, 5, .....#......",
    "spec:apple-core, 5, .....#......",
    "spec:angle-d3d11, 5, .....#......",
    "spec:nvidia, 11, ##########..",
    "spec:intel-mesa, 11, ..#######..."
  })
  void aliasedWidthsAreRoundedAndLimited(String target, double width, String row) {
    assertThat(line(target, "", width)).isEqualTo(row);
  }

  @ParameterizedTest
  @CsvSource({
    "spec, 0.26, .....2......",
    "spec:llvmpipe, 0.26, .....#......",
    "spec:minimal, 2, .....#......",
    "spec:intel-mesa, 20, .2#######2.."
  })
  void smoothWidthsAreTheNearestSupported(String target, double width, String row) {
    String smooth =
        "glEnable(GL_LINE_SMOOTH); glEnable(GL_BLEND); glBlendFunc(GL_SRC_ALPHA, GL_ONE)";
    assertThat(line(target, smooth, width)).isEqualTo(row);
  }

  @Test
  void recordedTakesTheTracesLimits() {
    String device = "\n@device limits={GL_ALIASED_LINE_WIDTH_RANGE={1, 3}}";
    assertThat(Pictures.draw("spec:recorded", device, calls(9))).startsWith("....###.....");
  }

  @Test
  void aFileNeedsOnlyTheLimitsThatMatter() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("d.json"),
            "{\"limits\": {\"GL_ALIASED_LINE_WIDTH_RANGE\": [1, 3]}}\r\n",
            UTF_16);
    assertThat(line("spec:" + file, "", 9)).isEqualTo("....###.....");
  }

  @Test
  void aWrittenFileReadsBack() throws IOException {
    Path file = Files.writeString(folder.resolve("d.json"), DeviceFile.toJson(OWN).toString());
    assertThat(DeviceFile.read(file).getLimitsList()).isEqualTo(OWN.getLimitsList());
  }

  @Test
  void everyLimitOfTheStateTableHasAValue() {
    assertThat(OWN.getLimitsList().stream().map(StateValue::getName))
        .containsExactlyInAnyOrderElementsOf(
            StateTable.variables().stream()
                .filter(StateVariable::isLimit)
                .map(StateVariable::name)
                .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          {"limits": {                                       # not JSON at line 1
          [1, 2]                                             # no "limits" object
          {"limits": {"GL_LINE_WIDHT_RANGE": [1, 2]}}        # 'GL_LINE_WIDHT_RANGE' is not
          {"limits": {"GL_LINE_WIDTH_RANGE": 4}}             # needs 2 numbers
          {"limits": {"GL_LINE_WIDTH_RANGE": [4, 1]}}        # must be [least, most]
          {"limits": {"GL_MAX_TEXTURE_SIZE": "big"}}         # must be a number
          {"limits": {"GL_MAX_MODELVIEW_STACK_DEPTH": 0}}    # at least 1
          """)
  void aBadFileIsRefusedWithItsNameAndFault(String json, String fault) throws IOException {
    Path file = Files.writeString(folder.resolve("d.json"), json);
    assertThatThrownBy(() -> Backends.choose("spec:" + file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("d.json", fault);
  }

  @Test
  void anUnknownNameListsTheKnownOnes() {
    assertThatThrownBy(() -> Backends.choose("spec:voodoo"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("voodoo", "apple-core");
  }
}
