/** What every stage of the compiler shares: versions, types, errors and bounds. */
@NullMarked
package dev.gltape.internal.glsl.language;

import org.jspecify.annotations.NullMarked;
