/** Targets, and the player that drives a back end through a trace. */
@NullMarked
package dev.gltape.internal.player;

import org.jspecify.annotations.NullMarked;
