package dev.gltape.internal.demo;

import dev.gltape.internal.drain.Recording;
import dev.gltape.internal.drain.RecordingPlan;
import dev.gltape.internal.lines.LinesDemo;
import dev.gltape.internal.ring.Checkpoints;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.support.ChildJvm;
import dev.gltape.internal.support.TempFolder;
import dev.gltape.internal.trace.format.Traces;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Gets a trace of the bundled LWJGL program. */
public final class DemoProgram {
  private DemoProgram() {}

  /** Records it as any program is recorded. False when the machine has no GL driver. */
  public static boolean record(Path trace, RecordingPlan.Tap tap) throws IOException {
    try (TempFolder folder = new TempFolder("gltape-demo-")) {
      // In LWJGL's shared folder, it could load a library that another process is unpacking.
      List<String> options = new ArrayList<>();
      options.add("-Dorg.lwjgl.system.SharedLibraryExtractPath=" + folder.path());
      // macOS lets only a process's first thread open a window.
      if (System.getProperty("os.name").startsWith("Mac")) {
        options.add("-XstartOnFirstThread");
      }
      Path log = folder.path().resolve("log");
      ProcessBuilder program =
          ChildJvm.builder(options, LinesDemo.class.getName(), List.of())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile());
      List<String> notices = new ArrayList<>();
      Recording.Outcome outcome =
          Recording.run(new RecordingPlan(trace, tap, 0, Checkpoints.ALL), program, notices::add);
      if (outcome.exitCode() == LinesDemo.NO_DRIVER) {
        return false;
      }
      if (outcome.exitCode() != 0 || outcome.traces().isEmpty()) {
        notices.addAll(Files.readAllLines(log).stream().limit(3).toList());
        throw new BadInputException(
            "the bundled program could not be recorded: " + String.join("; ", notices));
      }
      return true;
    }
  }

  /** Writes the calls that the program makes, without running it. */
  public static void writeBundledTrace(Path trace) throws IOException {
    try (InputStream in = DemoProgram.class.getResourceAsStream("lines.gltape")) {
      byte[] bundled = Objects.requireNonNull(in).readAllBytes();
      Traces.write(trace, Traces.bytes(bundled, "the bundled trace")::readAll);
    }
  }
}
