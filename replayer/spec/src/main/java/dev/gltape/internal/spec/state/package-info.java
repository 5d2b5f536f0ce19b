/** The state of a context, and the objects that contexts share. */
@NullMarked
package dev.gltape.internal.spec.state;

import org.jspecify.annotations.NullMarked;
