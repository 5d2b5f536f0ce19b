package dev.gltape.junit;

import dev.gltape.internal.library.CaseResult;
import dev.gltape.internal.library.Library;
import dev.gltape.internal.library.LibraryRun;
import dev.gltape.internal.library.RunOptions;
import dev.gltape.internal.library.Shard;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.support.SafeText;
import dev.gltape.internal.target.DefaultTargets;
import dev.gltape.internal.target.Targets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;

/**
 * A folder of traces as JUnit tests, checked as {@code gltape test} checks them.
 *
 * <pre>{@code
 * src/tests/src/test/java/dev/gltape/internal/e2eestFactory
 * Stream<DynamicTest> traces() {
 *   return TraceLibrary.in(Path.of("src/test/traces")).on("spec", "gpu").tests();
 * }
 * }</pre>
 *
 * <p>With the system property {@code gltape.update=true}, it writes the stored expectations anew.
 */
public final class TraceLibrary {
  private final Path folder;
  private final List<String> targets;
  private final boolean strict;
  private final @Nullable Path reports;

  private TraceLibrary(Path folder, List<String> targets, boolean strict, @Nullable Path reports) {
    this.folder = folder;
    this.targets = targets;
    this.strict = strict;
    this.reports = reports;
  }

  /** The library in this folder, on the target {@code gpu}. */
  public static TraceLibrary in(Path folder) {
    return new TraceLibrary(folder, List.of(Targets.DEFAULT), false, null);
  }

  /** The same library on these targets, named as for {@code --on}. */
  public TraceLibrary on(String target, String... more) {
    return new TraceLibrary(
        folder, Stream.concat(Stream.of(target), Stream.of(more)).toList(), strict, reports);
  }

  /** The same library, in which a difference that the specification tolerates is a failure. */
  public TraceLibrary strict() {
    return new TraceLibrary(folder, targets, true, reports);
  }

  /** The same library, with an HTML report on each failure written into this folder. */
  public TraceLibrary withReportsIn(Path reportFolder) {
    return new TraceLibrary(folder, targets, strict, reportFolder);
  }

  /**
   * A test for each trace on each device. The replays start at once, in parallel, and closing the
   * stream, which JUnit does, waits for them. Skipped traces and known failures are aborted tests.
   *
   * @throws IllegalArgumentException if the folder, its manifest or a target's name is faulty
   */
  public Stream<DynamicTest> tests() {
    boolean update = Boolean.getBoolean("gltape.update");
    int jobs = Runtime.getRuntime().availableProcessors();
    RunOptions options =
        new RunOptions(targets, List.of(), Shard.WHOLE, update, strict, jobs, reports);
    try {
      Library library = new Library(folder);
      library
          .warnings()
          .forEach(warning -> System.err.println("gltape: " + SafeText.line(warning)));
      LibraryRun run = new LibraryRun(library, options, DefaultTargets.INSTANCE::openIsolated);
      // JUnit closes the stream before tests that it runs concurrently have ended.
      return run.cases().stream().map(TraceLibrary::test).onClose(() -> run.await(done -> {}));
    } catch (BadInputException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  private static DynamicTest test(LibraryRun.Case each) {
    String name = SafeText.line(each.trace() + " on " + each.device().name());
    return DynamicTest.dynamicTest(name, () -> require(name, each.result().get()));
  }

  /** Some runners show only a dynamic test's number, so the message repeats its name. */
  private static void require(String name, CaseResult result) {
    String message = name + ": " + result.status().label() + ": " + result.explanation();
    Assumptions.assumeFalse(result.status().isExcused(), message);
    if (!result.status().isFine()) {
      Assertions.fail(message);
    }
  }
}
