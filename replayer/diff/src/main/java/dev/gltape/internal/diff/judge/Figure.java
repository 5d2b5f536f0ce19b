package dev.gltape.internal.diff.judge;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A primitive whose fragments are each optional but are bound by rules as a whole: an aliased
 * segment or point, on one side.
 */
interface Figure {
  /** The pixels that some legal algorithm may draw. */
  Set<Integer> reach();

  /** A suspect pixel within its reach, or -1. */
  int suspect();

  /** Null if some legal set of fragments fits the side's pixels. Ask in the order of drawing. */
  @Nullable Ruling check(Evidence evidence);
}
