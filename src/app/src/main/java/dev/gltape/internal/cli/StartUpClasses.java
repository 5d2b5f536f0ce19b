package dev.gltape.internal.cli;

import dev.gltape.internal.player.worker.EarlyWorker;
import dev.gltape.internal.support.ChildJvm;
import dev.gltape.internal.target.Targets;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Lists, when the installation is built, the classes that gltape and its workers load. The launcher
 * has the JVM archive them, which spares each start the work of parsing and verifying.
 */
public final class StartUpClasses {
  private static final String LIST_ENDING = ".classes";

  private StartUpClasses() {}

  /** Argument: the file to write. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("gltape-classes-");
    try (InputStream trace = StartUpClasses.class.getResourceAsStream("rehearsal.gls")) {
      Files.copy(trace, folder.resolve("rehearsal.gls"));
    }
    // Every JVM that the rehearsal starts gets these options too, and has a process id of its own.
    List<String> options =
        List.of("-XX:DumpLoadedClassList=%p" + LIST_ENDING, "-XX:TieredStopAtLevel=1");
    ProcessBuilder rehearsal = ChildJvm.builder(options, Rehearsal.class.getName(), List.of());
    rehearsal.environment().put("GLTAPE_JAVA_OPTIONS", String.join(" ", options));
    rehearsal.directory(folder.toFile()).inheritIO().start().waitFor();

    Set<String> classes = new LinkedHashSet<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        if (file.toString().endsWith(LIST_ENDING)) {
          read(file, classes);
        }
        Files.delete(file);
      }
    }
    Files.write(Path.of(args[0]), classes);
  }

  /** Keeps what every JDK from 17 on understands, and drops the numbers that later ones add. */
  private static void read(Path list, Set<String> classes) throws IOException {
    String text = Files.readString(list);
    // A worker that was killed may have left half a line.
    text.substring(0, text.lastIndexOf('\n') + 1)
        .lines()
        .filter(
            line -> !line.startsWith("#") && !line.startsWith("@cp") && !line.contains(" source: "))
        .forEach(line -> classes.add(line.replaceAll(" id: \\d+$", "")));
  }

  /** Runs the common commands. One that fails, say for want of a driver, only shortens the list. */
  public static final class Rehearsal {
    private static final List<String> COMMAND_LINES =
        List.of(
            "demo --out .",
            "convert demo.gltape demo.gls",
            "info demo.gls",
            "info demo.gltape --json",
            "dump demo.gltape",
            "replay demo.gltape --png . --state state.json",
            "replay demo.gltape --on spec",
            "replay rehearsal.gls --on spec",
            "replay rehearsal.gls",
            "diff demo.gltape --b spec --json",
            "record --help");

    private Rehearsal() {}

    public static void main(String[] args) {
      PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
      EarlyWorker.start(Targets.DEFAULT);
      COMMAND_LINES.forEach(line -> Main.run(nowhere, nowhere, line.split(" ", -1)));
      System.exit(0);
    }
  }
}
