/** The GL commands, one topic to a class, in the order of the specification. */
@NullMarked
package dev.gltape.internal.spec.commands;

import org.jspecify.annotations.NullMarked;
