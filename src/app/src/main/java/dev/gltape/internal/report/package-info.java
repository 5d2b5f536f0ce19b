/** What the commands print and write. */
@NullMarked
package dev.gltape.internal.report;

import org.jspecify.annotations.NullMarked;
