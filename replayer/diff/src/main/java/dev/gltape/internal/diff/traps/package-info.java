/** Finds, from a trace alone, what is likely to go wrong on other devices. */
@NullMarked
package dev.gltape.internal.diff.traps;

import org.jspecify.annotations.NullMarked;
