/** The back end that calls a real driver. */
@NullMarked
package dev.gltape.internal.gpu;

import org.jspecify.annotations.NullMarked;
