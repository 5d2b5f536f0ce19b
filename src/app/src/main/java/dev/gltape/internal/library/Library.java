package dev.gltape.internal.library;

import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.support.FileErrors;
import dev.gltape.internal.trace.text.Suggestions;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A folder of traces and its manifest. A trace's name is its path there, with forward slashes. */
public final class Library {
  private static final List<String> ENDINGS = List.of(".gltape", ".gls", ".trace");
  private static final int MAX_DEPTH = 64;

  private final Path root;
  private final SortedMap<String, Path> traces = new TreeMap<>();
  private final SortedMap<String, Path> storedFor = new TreeMap<>();
  private final Manifest manifest;

  public Library(Path root) {
    if (!Files.isDirectory(root)) {
      throw new BadInputException(
          root + (Files.exists(root) ? " is a file; a library is a folder" : ": no such folder"));
    }
    this.root = root;
    try {
      Files.walkFileTree(root, Set.of(FileVisitOption.FOLLOW_LINKS), MAX_DEPTH, new Finder());
    } catch (IOException e) {
      throw new BadInputException("cannot list the library: " + FileErrors.describe(e), e);
    }
    if (traces.isEmpty()) {
      throw new BadInputException(
          root + " holds no traces: no file there ends in " + String.join(", ", ENDINGS));
    }
    manifest = Manifest.read(root.resolve(Manifest.FILE_NAME));
  }

  /** macOS spells accented file names in another way, which must not change a trace's name. */
  static String normalize(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC);
  }

  public static boolean namesTrace(String fileName) {
    return ENDINGS.stream().anyMatch(fileName.toLowerCase(Locale.ROOT)::endsWith);
  }

  public String name() {
    return Objects.toString(root.toAbsolutePath().normalize().getFileName(), "library");
  }

  Path root() {
    return root;
  }

  Manifest manifest() {
    return manifest;
  }

  public Path file(String trace) {
    return Objects.requireNonNull(traces.get(trace));
  }

  /** The names that match any of the patterns, or all when there are none; sorted. */
  List<String> select(List<Glob> patterns) {
    for (Glob pattern : patterns) {
      if (traces.keySet().stream().noneMatch(pattern::matches)) {
        throw new BadInputException(noMatch(pattern));
      }
    }
    return traces.keySet().stream()
        .filter(name -> patterns.isEmpty() || patterns.stream().anyMatch(p -> p.matches(name)))
        .toList();
  }

  /** One for each section of the manifest, and each stored expectation, that is about no trace. */
  public List<String> warnings() {
    Stream<String> orphans =
        storedFor.entrySet().stream()
            .filter(stored -> !traces.containsKey(stored.getKey()))
            .map(
                stored ->
                    stored.getValue()
                        + " has no trace; restore "
                        + stored.getKey()
                        + " or delete it");
    Stream<String> unmatched =
        manifest.sections().stream()
            .filter(section -> traces.keySet().stream().noneMatch(section.traces()::matches))
            .map(section -> section.place() + ": " + noMatch(section.traces()));
    return Stream.concat(unmatched, orphans).toList();
  }

  private String noMatch(Glob pattern) {
    String typed = pattern.toString();
    List<String> candidates =
        traces.keySet().stream()
            .map(name -> typed.contains("/") ? name : name.substring(name.lastIndexOf('/') + 1))
            .toList();
    return "no trace matches " + typed + Suggestions.didYouMean(typed, candidates);
  }

  private final class Finder extends SimpleFileVisitor<Path> {
    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
      return !folder.equals(root) && isHidden(folder)
          ? FileVisitResult.SKIP_SUBTREE
          : FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
      if (attributes.isDirectory()) {
        throw new IOException(file + " is more than " + MAX_DEPTH + " folders deep");
      }
      String name = normalize(root.relativize(file).toString().replace(File.separatorChar, '/'));
      if (!isHidden(file) && namesTrace(name)) {
        traces.put(name, file);
      }
      StoredExpectation.traceOf(name).ifPresent(trace -> storedFor.put(trace, file));
      return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFileFailed(Path file, IOException error) throws IOException {
      if (error instanceof FileSystemLoopException || isHidden(file)) {
        return FileVisitResult.CONTINUE;
      }
      throw error;
    }

    private static boolean isHidden(Path path) {
      return String.valueOf(path.getFileName()).startsWith(".");
    }
  }
}
