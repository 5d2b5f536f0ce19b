/** What happens to fragments: texturing, colour sum, fog, and the per-fragment operations. */
@NullMarked
package dev.gltape.internal.spec.fragment;

import org.jspecify.annotations.NullMarked;
