/** Checks each pointer of a call against the bytes there are, before a back end sees it. */
@NullMarked
package dev.gltape.internal.player.memory;

import org.jspecify.annotations.NullMarked;
