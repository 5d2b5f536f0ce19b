/** The vertex and fragment stages of a linked program. */
@NullMarked
package dev.gltape.internal.spec.shading;

import org.jspecify.annotations.NullMarked;
