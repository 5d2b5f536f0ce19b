package dev.gltape.internal.diff;

import org.jspecify.annotations.Nullable;

/**
 * A state variable where it first differs, with its values and the calls that last set it.
 *
 * @param isWithinPrecision whether floating-point rounding explains it
 */
public record StateDifference(
    String name,
    long frame,
    String valueOnA,
    String valueOnB,
    @Nullable CallRef setOnA,
    @Nullable CallRef setOnB,
    boolean isWithinPrecision) {}
