/** The program that {@code gltape demo} records: plain LWJGL, which knows nothing of gltape. */
@NullMarked
package dev.gltape.internal.demo;

import org.jspecify.annotations.NullMarked;
