/** Translates object names, locations and indices between a trace and a back end. */
@NullMarked
package dev.gltape.internal.player.names;

import org.jspecify.annotations.NullMarked;
