/** Follows which call last set each piece of state, from a trace alone. */
@NullMarked
package dev.gltape.internal.diff.history;

import org.jspecify.annotations.NullMarked;
