package dev.gltape.internal.report;

import dev.gltape.internal.diff.CallCursor;
import dev.gltape.internal.diff.CallRef;
import dev.gltape.internal.diff.Comparison;
import dev.gltape.internal.diff.Exhibits.Exhibit;
import dev.gltape.internal.diff.Finding;
import dev.gltape.internal.diff.Frames;
import dev.gltape.internal.diff.Party;
import dev.gltape.internal.diff.StateValues;
import dev.gltape.internal.diff.Verdict;
import dev.gltape.internal.schema.StateValue;
import dev.gltape.internal.support.SafeText;
import dev.gltape.internal.table.StateTable;
import dev.gltape.internal.table.StateVariable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The rows of a report's strip and tables, as its template takes them. */
final class ReportTables {
  private static final int MAX_STRIP_CELLS = 500;
  private static final int CALLS_AROUND_FIRST = 6;
  private static final int CALLS_AROUND_CAUSE = 2;

  /**
   * From the least to the most noteworthy; a cell for several frames shows the last that applies.
   */
  private static final List<String> MARKS =
      List.of(
          "unseen",
          "identical",
          "tolerated",
          "unjudged",
          "device-limit",
          "app-error",
          "violation",
          "different");

  private ReportTables() {}

  /** Runs of frames with the same mark. */
  static List<Map<String, Object>> strip(Frames frames) {
    int perCell = Math.max(1, (frames.count() + MAX_STRIP_CELLS - 1) / MAX_STRIP_CELLS);
    List<Map<String, Object>> runs = new ArrayList<>();
    int start = 0;
    for (int frame = 0; frame < frames.count(); frame += perCell) {
      String mark = mark(frames, frame, perCell);
      int end = Math.min(frames.count(), frame + perCell);
      if (end == frames.count() || !mark.equals(mark(frames, end, perCell))) {
        String range = end - start == 1 ? "Frame " + start : "Frames " + start + "-" + (end - 1);
        runs.add(Map.of("start", start, "length", end - start, "mark", mark, "range", range));
        start = end;
      }
    }
    return runs;
  }

  private static String mark(Frames frames, int first, int count) {
    int worst = 0;
    for (int frame = first; frame < first + count; frame++) {
      Verdict verdict = frames.verdict(frame);
      String plain =
          frames.differs(frame) ? "unjudged" : frames.isCompared(frame) ? "identical" : "unseen";
      worst = Math.max(worst, MARKS.indexOf(verdict == null ? plain : verdict.label()));
    }
    return MARKS.get(worst);
  }

  /** The calls around the finding and its cause. */
  static List<Map<String, Object>> calls(Comparison comparison, Finding finding) {
    Party trace = finding.first().trace();
    long first = finding.first().call();
    CallRef causeRef = finding.cause();
    long cause = causeRef != null && causeRef.trace() == trace ? causeRef.call() : -1;
    NavigableSet<Long> numbers = new TreeSet<>();
    LongStream.rangeClosed(first - CALLS_AROUND_FIRST, first + CALLS_AROUND_FIRST)
        .forEach(numbers::add);
    if (cause >= 0) {
      LongStream.rangeClosed(cause - CALLS_AROUND_CAUSE, cause + CALLS_AROUND_CAUSE)
          .forEach(numbers::add);
    }
    List<Map<String, Object>> rows = new ArrayList<>();
    try (CallCursor cursor =
        new CallCursor(trace.of(comparison.a(), comparison.b()).side().trace())) {
      for (long number : numbers.tailSet(0L)) {
        CallRef call = cursor.describe(trace, number);
        if (call != null) {
          rows.add(
              Map.of(
                  "number",
                  number,
                  "text",
                  call.text(),
                  "role",
                  number == first ? "first" : number == cause ? "cause" : "",
                  "followsGap",
                  !rows.isEmpty() && !numbers.contains(number - 1)));
        }
      }
    }
    return rows;
  }

  static List<Map<String, Object>> edits(Comparison comparison) {
    return comparison.edits().stream()
        .map(edit -> Map.<String, Object>of("a", numbered(edit.inA()), "b", numbered(edit.inB())))
        .toList();
  }

  private static String numbered(@Nullable CallRef call) {
    return call == null ? "" : call.call() + " " + call.text();
  }

  static List<Map<String, Object>> stateDifferences(Comparison comparison) {
    return comparison.state().stream()
        .map(
            state ->
                Map.<String, Object>of(
                    "name", state.name(),
                    "a", state.valueOnA(),
                    "b", state.valueOnB(),
                    "setOnA", ComparisonText.setter(state.setOnA()),
                    "setOnB", ComparisonText.setter(state.setOnB())))
        .toList();
  }

  /** Every variable of a snapshot. */
  static List<Map<String, Object>> state(Exhibit exhibit) {
    return sideBySide(exhibit.a().getStateList(), exhibit.b().getStateList());
  }

  static List<Map<String, Object>> limits(Comparison comparison) {
    return sideBySide(
        comparison.a().device().getLimitsList(), comparison.b().device().getLimitsList());
  }

  private static List<Map<String, Object>> sideBySide(List<StateValue> a, List<StateValue> b) {
    Map<String, List<Double>> onB = new HashMap<>();
    b.forEach(value -> onB.put(value.getName(), value.getValuesList()));
    List<Map<String, Object>> rows = new ArrayList<>();
    for (StateValue value : a) {
      List<Double> mine = value.getValuesList();
      List<Double> theirs = onB.get(value.getName());
      StateVariable variable = StateTable.find(value.getName());
      if (theirs != null && variable != null) {
        boolean differs =
            variable.isLimit() ? !mine.equals(theirs) : StateValues.differ(variable, mine, theirs);
        rows.add(
            Map.of(
                "name",
                SafeText.line(value.getName()),
                "a",
                StateValues.text(variable, mine),
                "b",
                StateValues.text(variable, theirs),
                "differs",
                differs,
                "isSame",
                mine.equals(theirs),
                "isInitial",
                !differs
                    && (mine.equals(variable.initial()) || variable.initial().get(0).isNaN())));
      }
    }
    return rows;
  }
}
