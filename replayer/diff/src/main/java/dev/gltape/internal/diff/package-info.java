/**
 * Compares two replays: finds where they first differ, which call is the cause, and what the
 * specification says of it. {@link dev.gltape.internal.diff.Differ} is the way in.
 */
@NullMarked
package dev.gltape.internal.diff;

import org.jspecify.annotations.NullMarked;
