/** Calls, and the interfaces through which traces of any format are read and written. */
@NullMarked
package dev.gltape.internal.trace;

import org.jspecify.annotations.NullMarked;
