package dev.gltape.internal.report;

import dev.gltape.internal.diff.CallEdit;
import dev.gltape.internal.diff.CallRef;
import dev.gltape.internal.diff.Comparison;
import dev.gltape.internal.diff.Frames;
import dev.gltape.internal.diff.StateDifference;
import dev.gltape.internal.support.Plural;
import dev.gltape.internal.support.SafeText;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A comparison in a few lines for a terminal, the verdict first. */
public final class ComparisonText {
  private static final int MAX_ROWS = 20;

  private ComparisonText() {}

  /** Ends in a line break. */
  public static String of(Comparison comparison) {
    List<String> lines = new ArrayList<>();
    lines.add(comparison.verdict().label() + ": " + counts(comparison));
    lines.add("  A: " + describe(comparison.a()));
    lines.add("  B: " + describe(comparison.b()));
    comparison.findings().forEach(finding -> lines.add(finding.sentence()));
    // Rounding has a finding of its own, and would fill the screen with matrices.
    List<StateDifference> state =
        comparison.state().stream().filter(d -> !d.isWithinPrecision()).toList();
    if (!state.isEmpty()) {
      lines.add("State that differs:");
      state.stream().limit(MAX_ROWS).forEach(difference -> lines.add(row(difference)));
      addRest(lines, state.size());
    }
    if (!comparison.edits().isEmpty()) {
      lines.add("Calls that differ:");
      comparison.edits().stream().limit(MAX_ROWS).forEach(edit -> addRows(lines, edit));
      addRest(lines, comparison.editCount());
    }
    lines.addAll(comparison.notes());
    return lines.stream().map(line -> SafeText.line(line) + "\n").collect(Collectors.joining());
  }

  static String counts(Comparison comparison) {
    Frames frames = comparison.frames();
    String compared =
        "compared %d of %s and %s"
            .formatted(
                frames.comparedCount(),
                Plural.count(frames.count(), "frame"),
                Plural.count(comparison.results(), "result"));
    return frames.differingCount() == 0
        ? compared
        : compared + "; pixels differ in " + Plural.count(frames.differingCount(), "frame");
  }

  private static String describe(Comparison.Subject subject) {
    String renderer = subject.device().getRenderer();
    return "%s on %s%s"
        .formatted(
            subject.side().trace().name(),
            subject.side().target().name(),
            renderer.isEmpty() ? "" : ", " + renderer);
  }

  private static String row(StateDifference state) {
    return "  %s: %s on A (%s), %s on B (%s)"
        .formatted(
            state.name(),
            state.valueOnA(),
            setter(state.setOnA()),
            state.valueOnB(),
            setter(state.setOnB()));
  }

  static String setter(@Nullable CallRef call) {
    return call == null ? "never set" : "call " + call.call() + " " + call.text();
  }

  private static void addRows(List<String> lines, CallEdit edit) {
    CallRef inA = edit.inA();
    CallRef inB = edit.inB();
    if (inA != null) {
      lines.add("  - A " + inA.call() + " " + inA.text());
    }
    if (inB != null) {
      lines.add("  + B " + inB.call() + " " + inB.text());
    }
  }

  private static void addRest(List<String> lines, long count) {
    if (count > MAX_ROWS) {
      lines.add("  and " + (count - MAX_ROWS) + " more");
    }
  }
}
