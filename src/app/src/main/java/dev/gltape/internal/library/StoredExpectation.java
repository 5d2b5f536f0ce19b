package dev.gltape.internal.library;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gltape.internal.report.OutputFiles;
import dev.gltape.internal.report.Png;
import dev.gltape.internal.schema.Image;
import dev.gltape.internal.support.FileErrors;
import dev.gltape.internal.support.SafeText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One trace's files under {@code expected/DEVICE/}: the transcript, which is what is compared, and
 * pictures of a few frames, for reviewers and reports.
 */
final class StoredExpectation {
  static final int MAX_PICTURES = 4;

  private static final Pattern NAME = Pattern.compile("^expected/[^/]+/(.+\\.\\w+)\\.txt$");

  private final Path file;
  private final String stem;

  StoredExpectation(Library library, Device device, String trace) {
    Path base = library.root().resolve("expected").resolve(device.key()).resolve(trace);
    stem = String.valueOf(base.getFileName());
    file = base.resolveSibling(stem + ".txt");
  }

  /** The trace that a file of the library, given by its name there, is an expectation for. */
  static Optional<String> traceOf(String name) {
    return NAME.matcher(name).results().findAny().map(match -> match.group(1));
  }

  Path file() {
    return file;
  }

  Path picture(long frame) {
    return file.resolveSibling(stem + "." + frame + ".png");
  }

  /** Frames that look different from each other, spread from the first to the last. */
  static List<Long> framesToKeep(Transcript transcript) {
    Set<String> seen = new HashSet<>();
    List<Long> distinct = new ArrayList<>();
    transcript
        .pictures()
        .forEach(
            (frame, hash) -> {
              if (seen.add(hash)) {
                distinct.add(frame);
              }
            });
    return distinct.size() <= MAX_PICTURES
        ? distinct
        : IntStream.range(0, MAX_PICTURES)
            .mapToObj(i -> distinct.get(i * (distinct.size() - 1) / (MAX_PICTURES - 1)))
            .toList();
  }

  void write(Transcriber.Take take, Device device) {
    for (Map.Entry<Long, Image> picture : take.pictures().entrySet()) {
      OutputFiles.write(picture(picture.getKey()), Png.encode(picture.getValue()));
    }
    String comment = "Written by gltape test --update on " + SafeText.line(device.description());
    OutputFiles.write(file, take.transcript().format(comment).getBytes(UTF_8));
    deletePicturesExcept(take.pictures().keySet().stream().map(this::picture).toList());
  }

  private void deletePicturesExcept(List<Path> kept) {
    Pattern ours = Pattern.compile(Pattern.quote(stem) + "\\.\\d+\\.png");
    try (Stream<Path> files = Files.list(file.resolveSibling(""))) {
      for (Path other : files.toList()) {
        if (ours.matcher(String.valueOf(other.getFileName())).matches() && !kept.contains(other)) {
          Files.deleteIfExists(other);
        }
      }
    } catch (IOException e) {
      throw FileErrors.cannot("remove old pictures beside", file, e);
    }
  }
}
