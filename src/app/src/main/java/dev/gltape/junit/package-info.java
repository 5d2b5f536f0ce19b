/** Runs a library of traces from JUnit 5. */
@NullMarked
package dev.gltape.junit;

import org.jspecify.annotations.NullMarked;
