/** LWJGL programs for the end-to-end tests to record. None of them knows of gltape. */
@NullMarked
package dev.gltape.internal.programs;

import org.jspecify.annotations.NullMarked;
