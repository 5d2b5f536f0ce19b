package dev.gltape.internal.diff;

/** The calls of a frame after so many of the trace, up to so many. */
record Step(long frame, long startCalls, long endCalls) {}
