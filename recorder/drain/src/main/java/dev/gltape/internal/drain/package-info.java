/** Runs a program under the taps, and turns each ring into a trace. */
@NullMarked
package dev.gltape.internal.drain;

import org.jspecify.annotations.NullMarked;
