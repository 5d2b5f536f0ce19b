/** The vertex and fragment stages, which fixed function and shaders both implement. */
@NullMarked
package dev.gltape.internal.spec.stage;

import org.jspecify.annotations.NullMarked;
