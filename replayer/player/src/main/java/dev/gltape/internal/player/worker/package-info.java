/** Runs a back end in a child JVM, so that a crash or hang ends one replay and nothing else. */
@NullMarked
package dev.gltape.internal.player.worker;

import org.jspecify.annotations.NullMarked;
