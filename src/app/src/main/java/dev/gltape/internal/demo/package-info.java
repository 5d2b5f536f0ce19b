/** The main job, run on a bundled program. */
@NullMarked
package dev.gltape.internal.demo;

import org.jspecify.annotations.NullMarked;
