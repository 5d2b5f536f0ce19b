package dev.gltape;

import dev.gltape.internal.diff.CallRef;
import dev.gltape.internal.diff.Comparison;
import dev.gltape.internal.diff.Finding;
import dev.gltape.internal.report.ComparisonText;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;

/** What comparing two replays found. */
public final class Difference {
  /** A call of the trace. Frames and calls count from 0. */
  public record Call(long frame, long number, String function) {}

  private final Comparison comparison;
  private final Consumer<Path> reporter;

  Difference(Comparison comparison, Consumer<Path> reporter) {
    this.reporter = reporter;
    this.comparison = comparison;
  }

  public Verdict verdict() {
    return Verdict.valueOf(comparison.verdict().name());
  }

  /** Whether the verdict is identical or tolerated, for which the command exits 0. */
  public boolean passes() {
    return comparison.passes(false);
  }

  /** Why they differ; empty if they are identical. */
  public String reason() {
    return comparison.reason();
  }

  /** Where the difference first shows. */
  public Optional<Call> first() {
    return comparison.worst().map(Finding::first).map(Difference::call);
  }

  /** The call that set the state responsible, when there is one. */
  public Optional<Call> cause() {
    return comparison.worst().map(Finding::cause).map(Difference::call);
  }

  private static Call call(CallRef call) {
    return new Call(call.frame(), call.call(), call.function());
  }

  /** Writes the HTML report, for which it replays both sides again. */
  public void writeReport(Path file) {
    reporter.accept(file);
  }

  /** What the command prints. */
  @Override
  public String toString() {
    return ComparisonText.of(comparison);
  }
}
