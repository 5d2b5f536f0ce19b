package dev.gltape.internal.diff;

/**
 * A call of a trace.
 *
 * @param trace whose trace the numbers count in; A unless the call is only in B's
 * @param text the call as {@code dump} shows it, cut short if it is long
 */
public record CallRef(Party trace, long frame, long call, String function, String text) {}
