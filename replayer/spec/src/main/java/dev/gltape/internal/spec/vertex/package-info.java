/** Fetching vertices from arrays, and the fixed-function vertex stage. */
@NullMarked
package dev.gltape.internal.spec.vertex;

import org.jspecify.annotations.NullMarked;
