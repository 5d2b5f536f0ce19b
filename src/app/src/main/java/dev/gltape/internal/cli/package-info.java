/** The gltape command: one class for each subcommand. */
@NullMarked
package dev.gltape.internal.cli;

import org.jspecify.annotations.NullMarked;
