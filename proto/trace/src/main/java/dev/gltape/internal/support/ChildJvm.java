package dev.gltape.internal.support;

import dev.gltape.internal.table.TableText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** How gltape starts another JVM of its own, such as a worker. */
public final class ChildJvm {
  /** Variables that would put a user's agents and options into gltape's own processes. */
  private static final List<String> INHERITED_OPTIONS =
      List.of("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS", "JDK_JAVA_OPTIONS");

  private ChildJvm() {}

  /** This JVM's program and class path, running another main class. */
  public static ProcessBuilder builder(List<String> options, String mainClass, List<String> args) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:+UseSerialGC", "-Xms32m", "-XX:-UsePerfData"));
    // The JVM logs to standard output unless told otherwise, and that may carry a protocol.
    command.addAll(List.of("-Xlog:disable", "-XX:+DisplayVMOutputToStderr"));
    command.add("--enable-native-access=ALL-UNNAMED");
    if (Runtime.version().feature() >= 23) {
      command.add("--sun-misc-unsafe-memory-access=allow");
    }
    String archive = System.getProperty("gltape.classArchive");
    if (archive != null) {
      command.add("-XX:SharedArchiveFile=" + archive);
    }
    command.addAll(TableText.split(System.getenv().getOrDefault("GLTAPE_JAVA_OPTIONS", ""), ' '));
    command.addAll(options);
    command.add(mainClass);
    command.addAll(args);
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().keySet().removeAll(INHERITED_OPTIONS);
    builder.environment().remove("GLTAPE_TOKEN");
    // As a variable, since it would make the command too long to read, and for Windows to run.
    builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    return builder;
  }
}
