package dev.gltape.internal.e2e;

import java.nio.file.Path;

/** Where Debian keeps piglit's programs and tests. */
final class Piglit {
  static final Path HOME =
      Path.of(
          "/usr/lib",
          Gltape.finish(Gltape.program("cc", "-print-multiarch")).out().strip(),
          "piglit");

  private Piglit() {}

  static Path program(String name) {
    return HOME.resolve("bin").resolve(name);
  }
}
