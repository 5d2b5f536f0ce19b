/** The text form of traces, as docs/text-traces.md describes it. */
@NullMarked
package dev.gltape.internal.trace.text;

import org.jspecify.annotations.NullMarked;
