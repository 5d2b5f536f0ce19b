/** Image formats, the storage of images, and their encodings in a program's memory. */
@NullMarked
package dev.gltape.internal.spec.image;

import org.jspecify.annotations.NullMarked;
