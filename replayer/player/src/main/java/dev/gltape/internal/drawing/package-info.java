/** What a reference back end tells the judge about each draw. */
@NullMarked
package dev.gltape.internal.drawing;

import org.jspecify.annotations.NullMarked;
