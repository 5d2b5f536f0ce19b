package dev.gltape.internal.library;

import dev.gltape.internal.support.SafeText;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How one trace did on one device.
 *
 * @param device the device's {@link Device#name}
 * @param message one sentence, or nothing for a pass with nothing to add
 * @param details further lines, or nothing
 * @param report the page that shows a failure, if one was written
 */
public record CaseResult(
    String trace,
    String device,
    Status status,
    String message,
    String details,
    double seconds,
    @Nullable Path report) {

  /** The message, the details and the report's place, safe to print. */
  public String explanation() {
    String text = (message + "\n" + details).strip();
    return SafeText.lines(report == null ? text : text + "\nreport: " + report);
  }
}
