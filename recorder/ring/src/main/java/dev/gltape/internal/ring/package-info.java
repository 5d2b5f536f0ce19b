/** The shared memory between a tap and the drain, as docs/ring.md describes it. */
@NullMarked
package dev.gltape.internal.ring;

import org.jspecify.annotations.NullMarked;
