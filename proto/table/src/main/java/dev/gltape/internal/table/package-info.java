/** The OpenGL API as data: commands, parameters, constants and state. */
@NullMarked
package dev.gltape.internal.table;

import org.jspecify.annotations.NullMarked;
