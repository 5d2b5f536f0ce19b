/** What compiled shaders run on and call. */
@NullMarked
package dev.gltape.internal.glsl.runtime;

import org.jspecify.annotations.NullMarked;
