/** Scalar operations under structured control flow. Nothing here has a name from the shader. */
@NullMarked
package dev.gltape.internal.glsl.ir;

import org.jspecify.annotations.NullMarked;
