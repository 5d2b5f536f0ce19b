/** The built-in variables and functions: what they are called, and what they compute. */
@NullMarked
package dev.gltape.internal.glsl.library;

import org.jspecify.annotations.NullMarked;
