/** Parses tokens into a typed tree and checks the language's rules on the way. */
@NullMarked
package dev.gltape.internal.glsl.parser;

import org.jspecify.annotations.NullMarked;
