/** Finds out, by trying them, which devices and taps work on this machine. */
@NullMarked
package dev.gltape.internal.doctor;

import org.jspecify.annotations.NullMarked;
