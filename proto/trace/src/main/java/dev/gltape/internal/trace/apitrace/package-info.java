/**
 * Reads apitrace's files as gltape traces, following the format that its FORMAT.markdown documents.
 */
@NullMarked
package dev.gltape.internal.trace.apitrace;

import org.jspecify.annotations.NullMarked;
