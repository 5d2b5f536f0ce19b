package dev.gltape.internal.player;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.ConstantTable;
import dev.gltape.internal.table.Parameter;
import dev.gltape.internal.table.TableText;
import dev.gltape.internal.table.ValueType;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The facts that the player goes by leave no command of the table out. */
class ReplayTablesTest {
  private static boolean isCore(Command command) {
    return command.attributes().has("gl") || command.attributes().has("es");
  }

  @Test
  void everyCoreCommandCanBePlayed() {
    assertThat(ApiTable.commands())
        .filteredOn(command -> Recipe.of(command).refusal != null)
        .isNotEmpty()
        .noneMatch(ReplayTablesTest::isCore);
  }

  @Test
  void everyUniformLocationIsTranslated() {
    for (Command command : ApiTable.commands()) {
      int slot = command.slotNamed("location");
      if (slot >= 0 && command.name().contains("Uniform")) {
        assertThat(command.slot(slot).attributes().has("location")).as(command.name()).isTrue();
      }
    }
  }

  @Test
  void everyNameThatACoreCommandMakesOrDeletesHasAKind() {
    for (Command command : ApiTable.commands()) {
      if (!isCore(command) || !command.name().matches("gl(Gen|Create|Delete)[A-Z].*")) {
        continue;
      }
      for (int slot = 0; slot <= command.resultSlot(); slot++) {
        Parameter parameter = command.slot(slot);
        if (parameter.type() == ValueType.UINT) {
          assertThat(parameter.attributes().has("kind")).as(command.name()).isTrue();
        }
      }
    }
  }

  @Test
  void everyConstantOfTheAnswersTableExists() {
    for (String row : TableText.rows("/dev/gltape/internal/player/answers.txt")) {
      List<String> words = TableText.split(row, ' ');
      for (String pattern : words.subList(0, words.size() - 2)) {
        assertThat(TableText.expand(pattern))
            .allMatch(name -> name.endsWith("*") || ConstantTable.find("GL_" + name) != null);
      }
    }
  }
}
