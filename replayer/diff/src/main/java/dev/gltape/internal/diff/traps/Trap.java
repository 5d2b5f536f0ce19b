package dev.gltape.internal.diff.traps;

import dev.gltape.internal.diff.CallRef;

/**
 * Something that a program does that may not work elsewhere.
 *
 * @param kind a short stable name, such as {@code wide-lines}
 * @param first the first call that does it
 * @param count how many times it happens
 * @param advice what is wrong, with no full stop
 */
public record Trap(String kind, CallRef first, long count, String advice) {
  public String sentence() {
    String more = count == 1 ? "" : " (" + count + " times)";
    return "frame %d, call %d %s%s: %s."
        .formatted(first.frame(), first.call(), first.text(), more, advice);
  }
}
