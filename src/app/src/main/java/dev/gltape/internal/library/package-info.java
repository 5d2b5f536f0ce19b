/** Runs a folder of traces against its expectations, on several devices at once. */
@NullMarked
package dev.gltape.internal.library;

import org.jspecify.annotations.NullMarked;
