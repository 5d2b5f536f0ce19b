package dev.gltape.internal.spec.call;

/** Picks an object: by the target that it is bound to or, with direct state access, by name. */
public record Selector(int value, boolean isName) {}
