package dev.gltape;

import dev.gltape.internal.drain.RecordedTrace;
import dev.gltape.internal.drain.Recording.Outcome;
import java.nio.file.Path;
import java.util.List;

/** What recording a program left. */
public final class Recording {
  private final Outcome outcome;
  private final List<String> warnings;

  Recording(Outcome outcome, List<String> warnings) {
    this.outcome = outcome;
    this.warnings = List.copyOf(warnings);
  }

  /** The program's own, or 0 if it was ended after the frames asked for. */
  public int exitCode() {
    return outcome.exitCode();
  }

  /** One file for each process that made GL calls; none if no process did. */
  public List<Path> traces() {
    return outcome.traces().stream()
        .filter(trace -> trace.calls() > 0)
        .map(RecordedTrace::file)
        .toList();
  }

  /** False if a recorded process died, or its trace could not be written to the end. */
  public boolean isComplete() {
    return outcome.traces().stream().allMatch(trace -> trace.failure().isEmpty());
  }

  /** What could not be captured, and why nothing was recorded if that is so. */
  public List<String> warnings() {
    return warnings;
  }
}
