package dev.gltape.internal.spec.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class DispatcherTest {
  @Test
  void everyNameIsACommand() {
    assertThat(Dispatcher.commandNames().stream().filter(name -> ApiTable.find(name) == null))
        .isEmpty();
  }

  @Test
  void everyMethodFitsItsCommandsAndTheirAliases() {
    Dispatcher dispatcher = new Dispatcher();
    List<String> misfits = new ArrayList<>();
    for (Command command : ApiTable.commands()) {
      try {
        if (Dispatcher.methodOf(command) != null) {
          dispatcher.binding(command);
        }
      } catch (IllegalArgumentException e) {
        misfits.add(e.getMessage());
      }
    }
    assertThat(misfits).isEmpty();
  }
}
