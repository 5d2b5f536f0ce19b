package dev.gltape.internal.library;

import dev.gltape.internal.diff.Comparison;
import dev.gltape.internal.diff.Differ;
import dev.gltape.internal.diff.Finding;
import dev.gltape.internal.diff.Recordings;
import dev.gltape.internal.diff.Side;
import dev.gltape.internal.library.Manifest.Expectation;
import dev.gltape.internal.library.Manifest.Mark;
import dev.gltape.internal.library.Manifest.MarkKind;
import dev.gltape.internal.library.Manifest.Rules;
import dev.gltape.internal.player.RecordedTarget;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.report.ComparisonText;
import dev.gltape.internal.report.DiffReport;
import dev.gltape.internal.report.OutputFiles;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.trace.TraceSource;
import dev.gltape.internal.trace.TraceSummary;
import dev.gltape.internal.trace.format.Traces;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Checks one trace on one device against its expectations, and applies its mark. */
final class Checker {
  private static final int FLAKY_ATTEMPTS = 3;
  private static final int MAX_LISTED = 50;

  /** What all checks on one device share. */
  record Bench(Library library, RunOptions options, Device device, Target target, Target spec) {}

  /** {@code onDevice} is false for faults of the library or the machine, which no mark excuses. */
  private record Outcome(
      Status status, String message, String details, @Nullable Path report, boolean onDevice) {
    static Outcome of(Status status, String message) {
      return new Outcome(status, message, "", null, false);
    }

    Outcome noting(String note) {
      return new Outcome(
          status, message.isEmpty() ? note : message + "; " + note, details, report, onDevice);
    }

    Outcome as(Status newStatus, String prefix) {
      return new Outcome(newStatus, prefix + ": " + message, details, report, onDevice);
    }
  }

  private static final Outcome PASS = Outcome.of(Status.PASS, "");

  private final Bench bench;
  private final String name;
  private final Rules rules;

  Checker(Bench bench, String name) {
    this.bench = bench;
    this.name = name;
    rules = bench.library().manifest().rulesFor(name, bench.device());
  }

  CaseResult check() {
    long start = System.nanoTime();
    Mark mark = rules.mark();
    Outcome outcome = mark == null ? attempt() : attemptMarked(mark);
    return new CaseResult(
        name,
        bench.device().name(),
        outcome.status(),
        outcome.message(),
        outcome.details(),
        Math.round((System.nanoTime() - start) / 1e6) / 1e3,
        outcome.report());
  }

  private Outcome attemptMarked(Mark mark) {
    return switch (mark.kind()) {
      case SKIP -> Outcome.of(Status.SKIPPED, mark.reason());
      case KNOWN_FAILURE -> expectFailure(mark.reason());
      case FLAKY -> retry(mark.reason());
    };
  }

  private Outcome expectFailure(String reason) {
    Outcome outcome = attempt();
    if (outcome.status() == Status.PASS) {
      return Outcome.of(
          Status.UNEXPECTED_PASS, "passes, but is marked as a known failure: " + reason);
    }
    return outcome.onDevice() ? outcome.as(Status.KNOWN_FAILURE, reason) : outcome;
  }

  private Outcome retry(String reason) {
    Outcome first = attempt();
    if (!first.onDevice()) {
      return first;
    }
    for (int attempt = 2; attempt <= FLAKY_ATTEMPTS; attempt++) {
      if (attempt().status().isFine()) {
        return first.as(Status.FLAKY, "passed at attempt " + attempt + " (" + reason + "), after");
      }
    }
    return first.as(first.status(), "failed " + FLAKY_ATTEMPTS + " times (" + reason + ")");
  }

  private Outcome attempt() {
    try {
      TraceSource trace = Traces.file(bench.library().file(name));
      TraceSummary summary = TraceSummary.of(trace);
      Outcome outcome = PASS;
      for (Expectation expectation : rules.expectations()) {
        outcome = meet(expectation, trace);
        if (!outcome.status().isFine()) {
          break;
        }
      }
      // The trace of a crash belongs in a library, but a file that was cut should not go unnoticed.
      return summary.isComplete()
          ? outcome
          : outcome.noting("the trace is incomplete: " + summary.end().getFailure());
    } catch (TargetException e) {
      return new Outcome(Status.ERROR, String.valueOf(e.getMessage()), "", null, isOnDevice(e));
    } catch (BadInputException e) {
      return Outcome.of(Status.ERROR, String.valueOf(e.getMessage()));
    } catch (InvalidPathException e) {
      return Outcome.of(Status.ERROR, "this locale cannot spell its name; set LC_ALL=C.UTF-8");
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      // Whatever one trace does to gltape, the others must still be checked.
      return Outcome.of(Status.ERROR, "internal error: " + e);
    }
  }

  private static boolean isOnDevice(TargetException error) {
    return switch (error.kind()) {
      case UNSUPPORTED, CRASH, HANG -> true;
      default -> false;
    };
  }

  private Outcome meet(Expectation expectation, TraceSource trace) {
    return switch (expectation) {
      case RECORDED ->
          Recordings.holdsObservations(trace)
              ? agreeWith(new RecordedTarget(), trace)
              : Outcome.of(
                  Status.NO_EXPECTATION,
                  "expects what was recorded, but holds no result or checkpoint");
      case SPEC -> agreeWith(bench.spec(), trace);
      case STORED -> matchStored(trace);
    };
  }

  private Outcome agreeWith(Target reference, TraceSource trace) {
    Comparison comparison =
        Differ.compare(new Side(trace, reference), new Side(trace, bench.target()));
    if (comparison.passes(bench.options().strict())) {
      return PASS;
    }
    String message = comparison.worst().map(Finding::sentence).orElse(comparison.verdict().label());
    return failure(
        "against " + reference.name() + ": " + message,
        ComparisonText.of(comparison),
        page -> DiffReport.write(comparison, page));
  }

  private Outcome matchStored(TraceSource trace) {
    StoredExpectation stored = new StoredExpectation(bench.library(), bench.device(), name);
    Transcript actual = Transcriber.take(bench.target(), trace, List.of()).transcript();
    // What a device is known to get wrong must not become its expectation.
    boolean knownFailure = rules.isMarked(MarkKind.KNOWN_FAILURE);
    if (bench.options().update() && !knownFailure) {
      return update(stored, actual, trace);
    }
    if (!Files.exists(stored.file())) {
      String advice =
          knownFailure ? "--update never stores a known failure" : "write it with --update";
      return Outcome.of(Status.NO_EXPECTATION, "there is no " + stored.file() + "; " + advice);
    }
    Transcript expected = Transcript.read(stored.file());
    List<String> differences = expected.differences(actual);
    if (differences.isEmpty()) {
      return PASS;
    }
    List<String> listed = differences.subList(0, Math.min(MAX_LISTED, differences.size()));
    MismatchPage page = new MismatchPage(name, bench.device(), stored, listed, differences.size());
    return failure(
        summarize(differences),
        String.join("\n", listed),
        file ->
            page.write(
                file, expected, actual, frames -> Transcriber.take(bench.target(), trace, frames)));
  }

  private Outcome update(StoredExpectation stored, Transcript actual, TraceSource trace) {
    String change;
    try {
      List<String> differences = Transcript.read(stored.file()).differences(actual);
      if (differences.isEmpty()) {
        return PASS;
      }
      change = summarize(differences);
    } catch (BadInputException missingOrDamaged) {
      change = "wrote " + stored.file();
    }
    Transcriber.Take again =
        Transcriber.take(bench.target(), trace, StoredExpectation.framesToKeep(actual));
    List<String> unstable = actual.differences(again.transcript());
    if (!unstable.isEmpty()) {
      return new Outcome(
          Status.FAIL, "not stored, as two replays differ: " + summarize(unstable), "", null, true);
    }
    stored.write(again, bench.device());
    return Outcome.of(Status.UPDATED, change);
  }

  private static String summarize(List<String> differences) {
    int others = differences.size() - 1;
    return differences.get(0) + (others == 0 ? "" : " (and " + others + " more)");
  }

  private Outcome failure(String message, String details, Consumer<Path> writeReport) {
    Path folder = bench.options().reports();
    if (folder == null) {
      return new Outcome(Status.FAIL, message, details, null, true);
    }
    Path page = folder.resolve(bench.device().name()).resolve(name + ".html");
    try {
      OutputFiles.createFolderOf(page);
      writeReport.accept(page);
      return new Outcome(Status.FAIL, message, details, page, true);
    } catch (TargetException | BadInputException e) {
      return new Outcome(
          Status.FAIL, message, details + "\nno report: " + e.getMessage(), null, true);
    }
  }
}
