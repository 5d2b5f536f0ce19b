package dev.gltape.internal.drain;

import dev.gltape.internal.ring.Checkpoints;
import java.nio.file.Path;

/**
 * What to record, and where to.
 *
 * @param frames the number of swaps after which the program is ended, or 0
 */
public record RecordingPlan(Path out, Tap tap, long frames, Checkpoints checkpoints) {
  /** Which tap to use. */
  public enum Tap {
    /** The JVM tap in processes that use LWJGL 3, and the native tap in all others. */
    AUTO,
    JVM,
    NATIVE
  }
}
