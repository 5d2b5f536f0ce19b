package dev.gltape.internal.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gltape.internal.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs the built command, and other programs, for tests. */
final class Gltape {
  static final Path ROOT = Path.of(System.getProperty("gltape.root"));
  static final Path HOME = ROOT.resolve("src/dist/target/gltape");

  /** Only so that a hung process fails its test; no test depends on speed. */
  private static final long PATIENCE_SECONDS = 300;

  private Gltape() {}

  /** Runs a command line in this JVM, which spares starting one. */
  static Run run(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exit =
        Main.run(new PrintWriter(out), new PrintWriter(err), words(args).toArray(String[]::new));
    return new Run(exit, out.toString(), err.toString());
  }

  /** The installed launcher with these arguments and no display; a list stands for its items. */
  static ProcessBuilder process(Object... args) {
    return program(HOME.resolve("bin/gltape"), List.of(args));
  }

  /** Any program, with no display. */
  static ProcessBuilder program(Object... words) {
    ProcessBuilder builder = new ProcessBuilder(new ArrayList<>(words(words)));
    builder.environment().keySet().removeAll(List.of("DISPLAY", "WAYLAND_DISPLAY"));
    return builder;
  }

  /** Starts the process and waits for its end. */
  static Run finish(ProcessBuilder builder) {
    try {
      Path out = Files.createTempFile("gltape-test", ".out");
      Path err = Files.createTempFile("gltape-test", ".err");
      Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      process.getOutputStream().close();
      if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
        throw new AssertionError(builder.command() + " hung:\n" + take(out) + take(err));
      }
      return new Run(process.exitValue(), take(out), take(err));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AssertionError(e);
    }
  }

  private static String take(Path file) throws IOException {
    String text = new String(Files.readAllBytes(file), UTF_8);
    Files.delete(file);
    return text;
  }

  private static List<String> words(Object... args) {
    return Stream.of(args)
        .flatMap(a -> a instanceof List<?> l ? words(l.toArray()).stream() : Stream.of(a + ""))
        .toList();
  }
}
