package dev.gltape.internal.diff;

import org.jspecify.annotations.Nullable;

/**
 * A call that differs between two traces. One that only a single trace has is null in the other.
 */
public record CallEdit(@Nullable CallRef inA, @Nullable CallRef inB) {}
