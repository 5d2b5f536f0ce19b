/**
 * From vertices to queued primitives: assembly, clipping, the viewport, culling and polygon modes.
 */
@NullMarked
package dev.gltape.internal.spec.pipeline;

import org.jspecify.annotations.NullMarked;
