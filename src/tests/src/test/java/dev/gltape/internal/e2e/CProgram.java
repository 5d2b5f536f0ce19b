package dev.gltape.internal.e2e;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Compiles the programs of src/test/c, each once. */
final class CProgram {
  private static final Path SOURCES = Gltape.ROOT.resolve("src/tests/src/test/c");
  private static final Path BUILT = Gltape.ROOT.resolve("src/tests/target/c");
  private static final Map<String, Path> PROGRAMS = new ConcurrentHashMap<>();

  private CProgram() {}

  /** The program, linked with only those libraries that it calls. */
  static Path named(String name, String... flags) {
    return PROGRAMS.computeIfAbsent(name, unused -> compile(name, List.of(flags)));
  }

  private static Path compile(String name, List<String> flags) {
    try {
      Path program = Files.createDirectories(BUILT).resolve(name);
      List<String> strict = List.of("-D_GNU_SOURCE", "-Wall", "-Wextra", "-Werror");
      List<String> libraries =
          List.of("-Wl,--as-needed", "-pthread", "-ldl", "-lEGL", "-lGL", "-lX11");
      Path source = SOURCES.resolve(name + ".c");
      Gltape.finish(Gltape.program("cc", strict, flags, source, "-o", program, libraries))
          .expect(0);
      return program;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
