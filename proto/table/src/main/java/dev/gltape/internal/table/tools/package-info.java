/** Programs that derive the tables from the Khronos registry, and source code from the tables. */
@NullMarked
package dev.gltape.internal.table.tools;

import org.jspecify.annotations.NullMarked;
