package dev.gltape.internal.diff.judge;

import org.jspecify.annotations.Nullable;

/**
 * A primitive whose fragments are each optional but are bound by rules as a whole: an aliased
 * segment or point on one side, or a bitmap or pixel rectangle.
 */
interface Figure {
  /** Null if some legal set of fragments fits the side's pixels. Ask in the order of drawing. */
  @Nullable Ruling check(Evidence evidence);
}
