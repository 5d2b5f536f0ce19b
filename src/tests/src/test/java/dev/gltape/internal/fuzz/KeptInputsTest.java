package dev.gltape.internal.fuzz;

import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each input that once broke the compiler or a reader, in a folder named for its fuzz target. */
class KeptInputsTest {
  private static final Path INPUTS =
      Path.of(System.getProperty("gltape.root"), "src/tests/src/test/resources/fuzz");
  private static final Map<String, Consumer<byte[]>> TARGETS =
      Map.of(
          "shader", ShaderFuzzer::fuzzerTestOneInput,
          "file", TraceFuzzer.File::fuzzerTestOneInput,
          "chunk", TraceFuzzer.Chunk::fuzzerTestOneInput,
          "apitrace", TraceFuzzer.Apitrace::fuzzerTestOneInput);

  static List<Path> inputs() throws IOException {
    try (Stream<Path> files = Files.walk(INPUTS)) {
      return files.filter(Files::isRegularFile).map(INPUTS::relativize).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("inputs")
  void givesAResultOrAClearError(Path name) throws IOException {
    byte[] input = Files.readAllBytes(INPUTS.resolve(name));
    Consumer<byte[]> target = TARGETS.get(name.getName(0).toString());
    assertThatCode(() -> target.accept(input)).doesNotThrowAnyException();
  }
}
