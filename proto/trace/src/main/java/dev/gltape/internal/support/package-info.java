/** What all of gltape's commands need and traces have no part in: errors, files and processes. */
@NullMarked
package dev.gltape.internal.support;

import org.jspecify.annotations.NullMarked;
