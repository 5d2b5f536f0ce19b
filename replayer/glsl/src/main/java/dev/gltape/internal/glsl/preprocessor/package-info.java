/** Turns shader text into tokens, with directives obeyed and macros expanded. */
@NullMarked
package dev.gltape.internal.glsl.preprocessor;

import org.jspecify.annotations.NullMarked;
