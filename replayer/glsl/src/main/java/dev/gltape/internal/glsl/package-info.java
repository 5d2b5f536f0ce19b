/** The GLSL compiler's entry point; its stages are the sub-packages. */
@NullMarked
package dev.gltape.internal.glsl;

import org.jspecify.annotations.NullMarked;
