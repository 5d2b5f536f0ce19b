/** Which pixels and samples a primitive covers. It knows nothing of GL state. */
@NullMarked
package dev.gltape.internal.spec.raster;

import org.jspecify.annotations.NullMarked;
