/** Generates the native tap's tables and wrappers from the API table, and compiles it. */
@NullMarked
package dev.gltape.internal.nativetap;

import org.jspecify.annotations.NullMarked;
