package dev.gltape.internal.doctor;

import dev.gltape.internal.demo.DemoProgram;
import dev.gltape.internal.drain.RecordingPlan.Tap;
import dev.gltape.internal.drain.Taps;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.trace.TraceSummary;
import dev.gltape.internal.trace.format.Traces;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Records the demo's program with a tap. */
public final class TapCheck {
  private TapCheck() {}

  public static Checkup tryTap(Tap tap) throws IOException {
    String subject = tap == Tap.JVM ? "JVM tap" : "native tap";
    Taps taps = Taps.installed();
    Optional<String> problem = tap == Tap.JVM ? taps.jvmProblem() : taps.nativeProblem();
    if (problem.isPresent()) {
      return new Checkup(subject, "it is not installed", problem.get());
    }
    Path trace = Files.createTempFile("gltape-doctor-", ".gltape");
    try {
      if (!DemoProgram.record(trace, tap)) {
        return new Checkup(subject, "there is no GL driver to try it on", "mend gpu first");
      }
      long calls = TraceSummary.of(Traces.file(trace)).calls();
      return Checkup.working(subject, "recorded " + calls + " calls of a test program");
    } catch (BadInputException e) {
      return new Checkup(
          subject, String.valueOf(e.getMessage()), "install gltape again, or use the other --tap");
    } finally {
      Files.deleteIfExists(trace);
    }
  }
}
