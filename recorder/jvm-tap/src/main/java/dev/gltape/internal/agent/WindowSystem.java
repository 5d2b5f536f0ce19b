package dev.gltape.internal.agent;

import dev.gltape.internal.ring.Records;

/** Follows the calls by which one library makes contexts and surfaces, and swaps. */
interface WindowSystem {
  void before(WindowCall call);

  /** A result narrower than 64 bits has its sign extended. */
  void after(WindowCall call, long result);

  /** From OpenGL 3.2 on, a context has the core profile unless it is asked not to. */
  static int profile(boolean isEs, int major, int minor, boolean asksCompatibility) {
    boolean isCore = 10 * major + minor >= 32 && !asksCompatibility;
    return isEs ? Records.PROFILE_ES : isCore ? Records.PROFILE_CORE : Records.PROFILE_COMPAT;
  }
}
