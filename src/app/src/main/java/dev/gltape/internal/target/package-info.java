/** Turns the names of targets into targets. */
@NullMarked
package dev.gltape.internal.target;

import org.jspecify.annotations.NullMarked;
