/** The typed syntax tree of a shader. */
@NullMarked
package dev.gltape.internal.glsl.tree;

import org.jspecify.annotations.NullMarked;
