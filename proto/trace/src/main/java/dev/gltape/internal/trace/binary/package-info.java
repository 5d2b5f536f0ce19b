/** The binary trace format, as docs/trace-format.md describes it. */
@NullMarked
package dev.gltape.internal.trace.binary;

import org.jspecify.annotations.NullMarked;
