/** Queues primitives by tile, and turns them into pixels on all cores. */
@NullMarked
package dev.gltape.internal.spec.render;

import org.jspecify.annotations.NullMarked;
