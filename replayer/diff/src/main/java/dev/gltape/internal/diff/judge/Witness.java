package dev.gltape.internal.diff.judge;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * What one side showed of a step.
 *
 * @param label "A" or "B"
 * @param before null when the contents at the step's start were not seen
 */
public record Witness(String label, Limits limits, @Nullable Buffers before, Buffers after) {
  /** The pixels of a buffer that the step changed, or may have. */
  BitSet changes(String buffer) {
    Plane then = before == null ? null : before.plane(buffer);
    Plane now = after.plane(buffer);
    if (then != null && now != null) {
      return now.differingPixels(then);
    }
    BitSet all = new BitSet();
    all.set(0, after.width() * after.height());
    return all;
  }
}
