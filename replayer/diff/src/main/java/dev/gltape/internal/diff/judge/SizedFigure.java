package dev.gltape.internal.diff.judge;

import java.util.Set;

/** An aliased segment or point, at the size that one side gives it. */
interface SizedFigure extends Figure {
  /** The pixels that some legal algorithm may draw. */
  Set<Integer> reach();

  /** A suspect pixel within its reach, or -1. */
  int suspect();
}
