/** What the player knows of each context, and how it puts questions of its own to a back end. */
@NullMarked
package dev.gltape.internal.player.context;

import org.jspecify.annotations.NullMarked;
