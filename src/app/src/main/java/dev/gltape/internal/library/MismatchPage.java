package dev.gltape.internal.library;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gltape.internal.report.OutputFiles;
import dev.gltape.internal.report.Pages;
import dev.gltape.internal.report.Png;
import dev.gltape.internal.schema.Image;
import dev.gltape.internal.support.FileErrors;
import dev.gltape.internal.support.SafeText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The report on a replay that differs from its stored expectation. */
record MismatchPage(
    String trace, Device device, StoredExpectation stored, List<String> listed, int total) {

  /** {@code replay} plays the trace again for the pixels of some frames. */
  void write(
      Path page,
      Transcript expected,
      Transcript actual,
      Function<List<Long>, Transcriber.Take> replay) {
    Map<Long, String> before = expected.pictures();
    List<Long> frames =
        actual.pictures().entrySet().stream()
            .filter(picture -> !picture.getValue().equals(before.get(picture.getKey())))
            .map(Map.Entry::getKey)
            .sorted(Comparator.comparing(frame -> !Files.exists(stored.picture(frame))))
            .limit(StoredExpectation.MAX_PICTURES)
            .toList();
    Map<Long, Image> pictures = frames.isEmpty() ? Map.of() : replay.apply(frames).pictures();
    Map<String, Object> values =
        Map.of(
            "title", SafeText.line(trace + " changed on " + device.name()),
            "description", SafeText.line(device.description()),
            "file", SafeText.line(stored.file().toString()),
            "differences", listed.stream().map(SafeText::line).toList(),
            "unlisted", total > listed.size() ? String.valueOf(total - listed.size()) : "",
            "frames",
                pictures.entrySet().stream().map(p -> frame(p.getKey(), p.getValue())).toList());
    OutputFiles.write(page, Pages.render("library/mismatch", values).getBytes(UTF_8));
  }

  private Map<String, Object> frame(long number, Image actual) {
    Path file = stored.picture(number);
    try {
      Base64.Encoder base64 = Base64.getEncoder();
      return Map.of(
          "number",
          number,
          "expected",
          Files.exists(file) ? base64.encodeToString(Files.readAllBytes(file)) : "",
          "actual",
          base64.encodeToString(Png.encode(actual)));
    } catch (IOException e) {
      throw FileErrors.cannot("read", file, e);
    }
  }
}
