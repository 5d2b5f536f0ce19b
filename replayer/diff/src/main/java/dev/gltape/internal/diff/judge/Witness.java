package dev.gltape.internal.diff.judge;

import org.jspecify.annotations.Nullable;

/**
 * What one side showed of a step.
 *
 * @param label "A" or "B"
 * @param before null when the contents at the step's start were not seen
 */
public record Witness(String label, Limits limits, @Nullable Buffers before, Buffers after) {
  /** Whether the step changed this buffer at this pixel, or may have. */
  boolean changed(String buffer, int pixel) {
    Plane then = before == null ? null : before.plane(buffer);
    Plane now = after.plane(buffer);
    return now != null && (then == null || now.distance(then, pixel) > 0);
  }

  boolean changed(int pixel) {
    for (String buffer : after.names()) {
      if (changed(buffer, pixel)) {
        return true;
      }
    }
    return false;
  }
}
