/** The limits and strings of spec, and of the devices that it imitates. */
@NullMarked
package dev.gltape.internal.spec.device;

import org.jspecify.annotations.NullMarked;
