/** The spec back end: OpenGL as its specification describes it, in Java. */
@NullMarked
package dev.gltape.internal.spec;

import org.jspecify.annotations.NullMarked;
