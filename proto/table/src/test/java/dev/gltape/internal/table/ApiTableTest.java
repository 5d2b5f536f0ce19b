package dev.gltape.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ApiTableTest {
  private static final Pattern PROTOTYPE =
      Pattern.compile("(?m)^(?:GLAPI|GL_APICALL|GL_API) (.*?)\\w*APIENTRY (gl\\w+) \\((.*)\\);");
  private static final Pattern DEFINITION =
      Pattern.compile("(?m)^#define (GL_\\w+) +0x(\\p{XDigit}+)");

  /** Khronos's C headers are a rendering of the registry that gltape had no part in. */
  @ParameterizedTest
  @ValueSource(
      strings = {"GL/glcorearb.h", "GL/glext.h", "GLES/gl.h", "GLES2/gl2ext.h", "GLES3/gl32.h"})
  void agreesWithTheHeaders(String header) throws IOException {
    Path packaged = Path.of("/usr/include/khronos-api", header);
    String text =
        Files.readString(Files.exists(packaged) ? packaged : Path.of("/usr/include", header));
    int commands = 0;
    for (Matcher prototype = PROTOTYPE.matcher(text); prototype.find(); commands++) {
      Command command = ApiTable.command(prototype.group(2));
      List<String> declared =
          prototype.group(3).equals("void") ? List.of() : List.of(prototype.group(3).split(", "));
      assertThat(command.parameterCount()).as(command.name()).isEqualTo(declared.size());
      for (int slot = 0; slot < declared.size(); slot++) {
        assertAgrees(command, slot, declared.get(slot));
      }
      assertAgrees(command, command.resultSlot(), prototype.group(1));
    }
    assertThat(commands).isGreaterThan(100);
    for (Matcher definition = DEFINITION.matcher(text); definition.find(); ) {
      // The one name that has different values in GL and ES.
      if (!definition.group(1).equals("GL_ACTIVE_PROGRAM_EXT")) {
        assertThat(ConstantTable.find(definition.group(1)))
            .as(definition.group(1))
            .extracting(Constant::value)
            .isEqualTo(Long.parseUnsignedLong(definition.group(2), 16));
      }
    }
  }

  private static void assertAgrees(Command command, int slot, String declaration) {
    Parameter parameter = command.slot(slot);
    boolean isPointer = declaration.matches("(?!struct).*[*\\[].*");
    assertThat(parameter.isPointer()).as("%s %s", command, declaration).isEqualTo(isPointer);
    assertThat(parameter.type().isFloatingPoint())
        .as("%s %s", command, declaration)
        .isEqualTo(declaration.matches(".*GL(float|double|clampf|clampd).*"));
  }

  @Test
  void everyCorrectionNamesSomething() {
    assertThat(Corrections.subjects())
        .allSatisfy(
            subject -> {
              List<String> parts = TableText.split(subject, '.');
              Command command = ApiTable.command(parts.get(0));
              assertThat(parts.size() == 1 ? 0 : command.slotNamed(parts.get(1))).isNotNegative();
            });
  }

  @Test
  void everyCommandFitsInACall() {
    assertThat(ApiTable.commands()).allMatch(command -> command.resultSlot() < Command.MAX_SLOTS);
  }

  @Test
  void anAliasTakesTheCorrectionsOfItsCommand() {
    Command alias = ApiTable.command("glDrawArraysEXT");
    assertThat(alias.canonical().name()).isEqualTo("glDrawArrays");
    assertThat(alias.draws()).isTrue();
  }

  @Test
  void knowsWhatTheCoreProfileLacks() {
    assertThat(ApiTable.command("glLineStipple").attributes().has("compat")).isTrue();
    assertThat(ApiTable.command("glLineWidth").attributes().has("compat")).isFalse();
    assertThat(ApiTable.command("glLineWidth").attributes().get("es")).isEqualTo("2.0");
  }

  @Test
  void namesAValueByItsGroup() {
    assertThat(ConstantTable.name(1, "PrimitiveType")).isEqualTo("GL_LINES");
    assertThat(ConstantTable.name(1, "BlendingFactor")).isEqualTo("GL_ONE");
    assertThat(ConstantTable.name(1, null)).isEqualTo("0x0001");
    assertThat(ConstantTable.name(0x8892, null)).isEqualTo("GL_ARRAY_BUFFER");
  }
}
