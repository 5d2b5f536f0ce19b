package dev.gltape.internal.spec.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.schema.Context;
import dev.gltape.internal.schema.Profile;
import dev.gltape.internal.spec.device.BuiltInDevices;
import dev.gltape.internal.spec.device.Imitation;
import dev.gltape.internal.spec.image.Format;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.ConstantTable;
import dev.gltape.internal.table.StateVariable.Api;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Holds the lists in docs/spec-support.md to the code. A failure prints the list as it should be.
 */
class SupportPageTest {
  private static final Path DOCS = Path.of(System.getProperty("gltape.root"), "docs");

  private static boolean isCovered(Command command) {
    return Api.COMPAT.has(command.attributes(), 3, 3) || Api.ES.has(command.attributes(), 3, 0);
  }

  private static Stream<String> commands(Predicate<Command> filter) {
    return ApiTable.commands().stream().filter(filter).map(Command::name);
  }

  @Test
  void missingCommands() throws IOException {
    assertLists(
        "Commands that are missing",
        commands(command -> isCovered(command) && Dispatcher.methodOf(command) == null));
  }

  @Test
  void furtherCommands() throws IOException {
    assertLists(
        "Further commands",
        commands(
            command -> !isCovered(command) && Dispatcher.commandNames().contains(command.name())));
  }

  @Test
  void extensions() throws IOException {
    assertLists(
        "Extensions",
        Stream.of(Profile.COMPAT, Profile.CORE, Profile.ES)
            .flatMap(
                profile ->
                    Imitation.NONE
                        .describe(Context.newBuilder().setProfile(profile).build())
                        .getExtensionsList()
                        .stream()));
  }

  @Test
  void compressedFormats() throws IOException {
    assertLists(
        "Compressed formats",
        Format.all().stream()
            .filter(Format::isCompressed)
            .map(format -> ConstantTable.name(format.internalFormat, "InternalFormat")));
  }

  @Test
  void devicesPageHasARowForEachDevice() throws IOException {
    assertThat(
            Pattern.compile("(?m)^\\| `spec:([a-z0-9-]+)` \\| \\d")
                .matcher(Files.readString(DOCS.resolve("devices.md")))
                .results()
                .map(row -> row.group(1)))
        .containsExactlyElementsOf(BuiltInDevices.names());
  }

  /** The list is the first fenced block under the heading. */
  private static void assertLists(String heading, Stream<String> names) throws IOException {
    SortedSet<String> expected = names.collect(Collectors.toCollection(TreeSet::new));
    String section =
        Files.readString(DOCS.resolve("spec-support.md")).split("## " + heading + "\n", -1)[1];
    String listed = String.join(" ", section.split("```", -1)[1].strip().split("\\s+", -1));
    assertThat(listed)
        .withFailMessage("%s should list: %s", heading, String.join(" ", expected))
        .isEqualTo(String.join(" ", expected));
  }
}
