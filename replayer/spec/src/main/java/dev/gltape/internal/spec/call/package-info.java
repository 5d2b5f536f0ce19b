/** What a method that implements a GL command is made of: its marks, arguments and errors. */
@NullMarked
package dev.gltape.internal.spec.call;

import org.jspecify.annotations.NullMarked;
