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
  /** The same with only one colour attachment, which then goes by the name of the first. */
  Witness ofAttachment(int attachment) {
    Buffers then = before == null ? null : before.ofAttachment(attachment);
    return new Witness(label, limits, then, after.ofAttachment(attachment));
  }

  @Nullable Plane earlier(String buffer) {
    return before == null ? null : before.plane(buffer);
  }

  /** The pixels of a buffer that the step changed, or may have. */
  BitSet changes(String buffer) {
    Plane then = earlier(buffer);
    Plane now = after.plane(buffer);
    if (then != null && now != null) {
      return now.differingPixels(then);
    }
    BitSet all = new BitSet();
    all.set(0, after.width() * after.height());
    return all;
  }

  boolean changes(String buffer, int pixel) {
    Plane now = after.plane(buffer);
    return now == null || !now.isSameAt(pixel, earlier(buffer));
  }
}
