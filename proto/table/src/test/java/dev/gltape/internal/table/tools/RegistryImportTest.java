package dev.gltape.internal.table.tools;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.table.TableText;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class RegistryImportTest {
  /** Fails when a derived table was edited, or the importer changed without running it. */
  @Test
  void theTablesHoldAllThatTheRegistryGives() throws IOException {
    RegistryImport registry = new RegistryImport(Path.of("/usr/share/khronos-api/gl.xml"));
    assertThat(TableText.rows("commands.txt")).isEqualTo(registry.commandRows());
    assertThat(TableText.rows("constants.txt")).isEqualTo(registry.constantRows());
  }
}
