/** Turns scalar operations into JVM classes, and into the steps that run those on a batch. */
@NullMarked
package dev.gltape.internal.glsl.codegen;

import org.jspecify.annotations.NullMarked;
