/**
 * Decides whether the specification allows what a draw did to a framebuffer. It has its own
 * coverage rules and per-fragment operations, in interval arithmetic, and shares no code with a
 * rasterizer.
 */
@NullMarked
package dev.gltape.internal.diff.judge;

import org.jspecify.annotations.NullMarked;
