/** The program that {@code gltape demo} records: plain LWJGL, which knows nothing of gltape. */
@NullMarked
package dev.gltape.internal.lines;

import org.jspecify.annotations.NullMarked;
