/** Makes traces smaller: to a finding's minimal cause, or to what some frames need. */
@NullMarked
package dev.gltape.internal.diff.reduce;

import org.jspecify.annotations.NullMarked;
