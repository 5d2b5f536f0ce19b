package dev.gltape.internal.nativetap;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Builds libgltape-tap.so, or says why this machine cannot and succeeds all the same. Arguments:
 * the folder of C sources, the build folder, and whether warnings are errors. {@code CC} names the
 * compiler.
 */
public final class TapBuild {
  private static final String LIBRARY = "libgltape-tap.so";

  private static final String PROBE =
      """
      #include <stdio.h>
      #if !defined __GLIBC__ || !defined __LP64__ || __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
      #error "not a 64-bit little-endian system with glibc"
      #endif
      """;

  private static final List<String> FLAGS =
      List.of("-std=gnu11", "-D_GNU_SOURCE", "-fPIC", "-fvisibility=hidden", "-Wall", "-Wextra");

  /** With -Bsymbolic, a program's own variable named glClear cannot take a wrapper's place. */
  private static final List<String> LINKING =
      List.of("-shared", "-Wl,-Bsymbolic,-z,defs,-z,nodelete", "-pthread", "-ldl");

  private final Path sources;
  private final Path folder;
  private final List<String> compiler = new ArrayList<>();

  private TapBuild(Path sources, Path folder, boolean isStrict) {
    this.sources = sources;
    this.folder = folder;
    compiler.addAll(List.of(System.getenv().getOrDefault("CC", "cc").trim().split(" +")));
    compiler.addAll(FLAGS);
    compiler.addAll(List.of("-I" + sources, "-I."));
    if (isStrict) {
      compiler.add("-Werror");
    }
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    Path target = Path.of(args[1]).toAbsolutePath();
    Path folder = Files.createDirectories(target.resolve("native"));
    TapBuild build =
        new TapBuild(Path.of(args[0]).toAbsolutePath(), folder, Boolean.parseBoolean(args[2]));
    if (build.hasCompiler()) {
      build.build(target.resolve(LIBRARY));
    } else {
      Files.deleteIfExists(target.resolve(LIBRARY));
      System.err.println("Building without the native tap, which needs a C compiler and glibc.");
    }
  }

  private boolean hasCompiler() throws IOException, InterruptedException {
    Files.writeString(folder.resolve("probe.c"), PROBE);
    ProcessBuilder probe = command(List.of("-shared", "-o", "probe.so", "probe.c"));
    try {
      return probe.redirectOutput(ProcessBuilder.Redirect.DISCARD).start().waitFor() == 0;
    } catch (IOException noSuchProgram) {
      return false;
    }
  }

  private void build(Path library) throws IOException, InterruptedException {
    Wrappers wrappers = new Wrappers();
    Map<String, String> generated =
        new TreeMap<>(
            Map.of(
                "api.h", ApiHeader.text(),
                "tables.c", Tables.text(),
                "bodies.c", wrappers.bodies(),
                "exports.c", wrappers.exports()));
    List<Path> written;
    try (Stream<Path> files = Files.list(sources)) {
      written = files.sorted().toList();
    }
    StringBuilder inputs = new StringBuilder(compiler + " " + LINKING + generated);
    for (Path source : written) {
      inputs.append(Files.readString(source));
    }
    Path stamp = folder.resolve("inputs");
    if (Files.exists(library)
        && Files.exists(stamp)
        && Files.readString(stamp).contentEquals(inputs)) {
      return;
    }
    for (Map.Entry<String, String> file : generated.entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue() + "\n");
    }
    compile(written.stream().map(Path::toString).filter(name -> name.endsWith(".c")).toList());
    // A program may have the old library mapped, so it is replaced and not overwritten.
    Files.move(folder.resolve(LIBRARY), library, StandardCopyOption.REPLACE_EXISTING);
    Files.writeString(stamp, inputs);
  }

  /** The generated code is bulky and has nothing that the slower optimisations would improve. */
  private void compile(List<String> written) throws IOException, InterruptedException {
    Process exports = command(List.of("-c", "-Og", "exports.c")).start();
    await(command(List.of("-c", "-O1", "tables.c", "bodies.c")).start());
    await(exports);
    ProcessBuilder link =
        command(List.of("-O2", "-o", LIBRARY, "exports.o", "tables.o", "bodies.o"));
    link.command().addAll(written);
    link.command().addAll(LINKING);
    await(link.start());
  }

  private ProcessBuilder command(List<String> arguments) {
    List<String> words = new ArrayList<>(compiler);
    words.addAll(arguments);
    return new ProcessBuilder(words).directory(folder.toFile()).redirectErrorStream(true);
  }

  private static void await(Process process) throws IOException, InterruptedException {
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException("the native tap does not compile:\n" + output);
    }
  }
}
