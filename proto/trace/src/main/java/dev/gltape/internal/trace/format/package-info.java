/** Opens a trace of any format, by its content, and creates one by its name's ending. */
@NullMarked
package dev.gltape.internal.trace.format;

import org.jspecify.annotations.NullMarked;
