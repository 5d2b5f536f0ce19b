package dev.gltape.internal.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class HelpTest {
  static List<String> commands() {
    return Gltape.run("--help")
        .expect(0)
        .out()
        .lines()
        .dropWhile(line -> !line.equals("Commands:"))
        .filter(line -> line.matches("  \\w+  .*"))
        .map(line -> line.strip().replaceAll(" .*", ""))
        .toList();
  }

  @Test
  void theContractsCommandsAreAllThere() {
    assertThat(commands())
        .contains("demo", "record", "info", "dump", "convert", "replay", "diff", "trim", "shrink")
        .contains("probe", "serve", "test", "doctor");
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandHasAnExampleAndCompletes(String command) throws IOException {
    assertThat(Gltape.run(command, "--help").expect(0).out())
        .containsPattern("Example:\\R(?s:.*)gltape " + command);
    assertThat(Files.readString(Gltape.HOME.resolve("share/completion.bash")))
        .contains("_picocli_gltape_" + command);
  }

  @Test
  void badUsageExitsWith2AndSaysWhatWasMeant() {
    assertThat(Gltape.run("replai", "x").expect(2).err()).contains("gltape replay");
    assertThat(Gltape.run("info").expect(2).err()).contains("TRACE", "gltape info --help");
    assertThat(Gltape.run("info", "nowhere").expect(2).err()).contains("nowhere: no such file");
    assertThat(Gltape.run().expect(2).err()).contains("Commands:");
  }
}
