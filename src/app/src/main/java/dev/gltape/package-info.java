/**
 * gltape's Java API, which starts at {@link dev.gltape.Gltape}. This package and {@code
 * dev.gltape.junit} are kept compatible; nothing under {@code dev.gltape.internal} is.
 */
@NullMarked
package dev.gltape;

import org.jspecify.annotations.NullMarked;
