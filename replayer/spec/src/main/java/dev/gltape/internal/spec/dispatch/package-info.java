/** Binds the API table's commands to the methods that implement them. */
@NullMarked
package dev.gltape.internal.spec.dispatch;

import org.jspecify.annotations.NullMarked;
