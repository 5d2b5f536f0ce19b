/** Joins shaders into a program, and lays out its uniforms, attributes, varyings and outputs. */
@NullMarked
package dev.gltape.internal.glsl.linker;

import org.jspecify.annotations.NullMarked;
