package dev.gltape.internal.spec.render;

import dev.gltape.internal.spec.raster.Box;

/** Work on pixels that is queued among primitives. Each tile's part runs on that tile's thread. */
public interface TileTask {
  /** Touches no pixel outside the part, which is not empty. */
  void run(Box part);
}
