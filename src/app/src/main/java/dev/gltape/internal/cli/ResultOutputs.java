package dev.gltape.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gltape.internal.library.CaseResult;
import dev.gltape.internal.library.JunitXml;
import dev.gltape.internal.library.Library;
import dev.gltape.internal.library.MatrixPage;
import dev.gltape.internal.library.Results;
import dev.gltape.internal.library.ResultsJson;
import dev.gltape.internal.report.OutputFiles;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.support.SafeText;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The forms in which {@code test} and {@code merge} give their results. */
final class ResultOutputs {
  @Option(names = "--junit", paramLabel = "FILE", description = "Write JUnit XML.")
  private @Nullable Path junit;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Write a page of traces by devices, which links to a report on each failure.")
  private @Nullable Path html;

  @Option(
      names = "--results",
      paramLabel = "FILE",
      description = "Write the results as JSON, which merge reads.")
  private @Nullable Path resultsFile;

  @Option(names = "--json", description = "Print that JSON instead of text.")
  private boolean json;

  /** Finds a place that cannot be written before a long run, not after it. */
  void prepare() {
    Set<Path> taken = new HashSet<>();
    for (Path file : Stream.of(junit, html, resultsFile).filter(Objects::nonNull).toList()) {
      if (Files.isDirectory(file)) {
        throw new BadInputException("cannot write " + file + ": it is a folder");
      }
      if (Library.namesTrace(file.toString())) {
        throw new BadInputException("cannot write results to " + file + ": that is a trace's name");
      }
      if (!taken.add(file.toAbsolutePath().normalize())) {
        throw new BadInputException("two outputs are named " + file + "; give each its own file");
      }
      OutputFiles.createFolderOf(file);
    }
  }

  /** {@code NAME-reports}, beside the file that links to them, if there is one. */
  @Nullable Path reportFolder() {
    Path file = html == null ? resultsFile : html;
    return file == null || (Files.exists(file) && !Files.isRegularFile(file))
        ? null
        : file.resolveSibling(
            String.valueOf(file.getFileName()).replaceFirst("\\.\\w+$", "") + "-reports");
  }

  void write(Results results, PrintWriter out) {
    if (json) {
      out.print(ResultsJson.format(results, Path.of("")));
    } else {
      results.cases().stream().filter(c -> isNews(c, results)).forEach(c -> print(c, out));
      results.problems().forEach(problem -> out.println(SafeText.line(problem)));
      out.println((results.passed() ? "passed: " : "FAILED: ") + results.summary());
    }
    if (resultsFile != null) {
      save(resultsFile, ResultsJson.format(results, OutputFiles.folderOf(resultsFile)));
    }
    if (junit != null) {
      save(junit, JunitXml.format(results));
    }
    if (html != null) {
      save(html, MatrixPage.format(results, OutputFiles.folderOf(html)));
    }
  }

  /** An unavailable target gets one line among the problems, and not one for each trace. */
  private static boolean isNews(CaseResult result, Results results) {
    return !result.message().isEmpty()
        && results.devices().stream().noneMatch(d -> d.description().equals(result.message()));
  }

  private static void print(CaseResult result, PrintWriter out) {
    String line = "%-15s %s on %s: %s";
    out.println(
        SafeText.line(
            line.formatted(
                result.status().label(), result.trace(), result.device(), result.message())));
  }

  private static void save(Path file, String text) {
    OutputFiles.write(file, text.getBytes(UTF_8));
  }
}
