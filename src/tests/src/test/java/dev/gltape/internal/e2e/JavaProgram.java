package dev.gltape.internal.e2e;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * How to run a program of src/programs.
 *
 * @param name its class, below the programs' package
 * @param lwjgl 3.2.3, 3.3.3 or 3.4.3
 */
record JavaProgram(String name, String lwjgl, Path jdk, List<String> options) {
  static final String PACKAGE = "dev.gltape.internal.programs.";
  static final Path AGENT = Gltape.HOME.resolve("taps/gltape-agent.jar");
  static final Path CLASSES = Gltape.ROOT.resolve("src/programs/target/classes");

  private static final Path NATIVES = Gltape.ROOT.resolve("src/tests/target/natives");
  private static final Path LIBRARIES = Gltape.ROOT.resolve("src/programs/target/lib");

  /** On the newest LWJGL and this JDK. */
  static JavaProgram named(String name) {
    return new JavaProgram(name, "3.4.3", Path.of(System.getProperty("java.home")), List.of());
  }

  JavaProgram on(String otherLwjgl) {
    return new JavaProgram(name, otherLwjgl, jdk, options);
  }

  JavaProgram on(Path otherJdk) {
    return new JavaProgram(name, lwjgl, otherJdk, options);
  }

  JavaProgram with(String... moreOptions) {
    List<String> all = new ArrayList<>(options);
    all.addAll(List.of(moreOptions));
    return new JavaProgram(name, lwjgl, jdk, all);
  }

  /** With the agent alone, which then starts its own drain. */
  JavaProgram recordingTo(Path trace, String checkpoints) {
    return with("-javaagent:" + AGENT + "=out=" + trace + ",checkpoints=" + checkpoints);
  }

  Path lwjglFolder() {
    return LIBRARIES.resolve("lwjgl-" + lwjgl);
  }

  /** The command line, with LWJGL and the game engines on the class path. */
  List<Object> command(Object... args) {
    return commandOn(CLASSES + ":" + lwjglFolder() + "/*:" + LIBRARIES + "/engines/*", args);
  }

  List<Object> commandOn(String classPath, Object... args) {
    List<String> quickStart =
        List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData");
    // A JVM crashes if it loads a library that another is unpacking, so each thread has a folder.
    Path natives = NATIVES.resolve(lwjgl + "-" + Thread.currentThread().getId());
    return List.of(
        jdk.resolve("bin/java"),
        quickStart,
        "-Dorg.lwjgl.system.SharedLibraryExtractPath=" + natives,
        options,
        "-cp",
        classPath,
        PACKAGE + name,
        List.of(args));
  }

  /** Runs it to its end, with a display, under both taps and with every checkpoint. */
  Recorded record(Path trace, Object... args) {
    return Recorded.of(trace, Xvfb.on(Gltape.program(command(args))));
  }

  /** Runs it to its end, with a display. */
  Run run(Object... args) {
    return Gltape.finish(Xvfb.on(Gltape.program(command(args))));
  }
}
