/** How much memory a call reads and writes. docs/memory-rules.md explains the rules. */
@NullMarked
package dev.gltape.internal.rules;

import org.jspecify.annotations.NullMarked;
