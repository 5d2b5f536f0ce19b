/** Turns typed trees into scalar operations, with every function inlined. */
@NullMarked
package dev.gltape.internal.glsl.lowering;

import org.jspecify.annotations.NullMarked;
