/** Programs that do what GL recorders commonly get wrong, and check their own pictures. */
@NullMarked
package dev.gltape.internal.programs.pitfalls;

import org.jspecify.annotations.NullMarked;
