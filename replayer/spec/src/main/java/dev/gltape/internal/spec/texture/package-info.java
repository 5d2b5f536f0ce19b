/** Texture sampling: levels of detail, wrapping, filtering and mipmaps. */
@NullMarked
package dev.gltape.internal.spec.texture;

import org.jspecify.annotations.NullMarked;
