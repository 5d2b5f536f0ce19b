package dev.gltape.internal.diff;

import org.jspecify.annotations.Nullable;

/**
 * One difference.
 *
 * @param rule a short stable name for the rule, limit or freedom, such as {@code line-width}
 * @param first where it first shows
 * @param cause the call that set the state responsible
 * @param reason in words, with no full stop
 * @param spot where to look, if it shows in pixels
 */
public record Finding(
    Verdict verdict,
    String rule,
    CallRef first,
    @Nullable CallRef cause,
    String reason,
    @Nullable Spot spot) {

  /**
   * A pixel, counted from the bottom left.
   *
   * @param isAfterDraw whether it was seen right after the call, rather than when the frame ended
   */
  public record Spot(int x, int y, boolean isAfterDraw) {}

  /** {@code frame 3, call 812 glEnd: lines are 1 px wide on B ... device-limit}. */
  public String sentence() {
    String trace = first.trace() == Party.B ? "B's " : "";
    return "frame %d, %scall %d %s: %s. %s"
        .formatted(first.frame(), trace, first.call(), first.function(), reason, verdict.label());
  }
}
