package dev.gltape.internal.diff;

import org.jspecify.annotations.Nullable;

/** A state variable where it first differs, with its values and the calls that last set it. */
public record StateDifference(
    String name,
    long frame,
    String valueOnA,
    String valueOnB,
    @Nullable CallRef setOnA,
    @Nullable CallRef setOnB) {}
