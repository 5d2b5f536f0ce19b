package dev.gltape.internal.spec.stage;

import java.util.List;

/**
 * Turns varyings into colours. It runs after the draw call has returned, on several threads at
 * once, so it must be immutable and hold its own copy of every uniform and piece of state.
 */
public interface FragmentStage {
  List<Varying> inputs();

  List<Sampler> samplers();

  /** The output that goes to a draw buffer, or -1 when the stage writes none for it. */
  int outputFor(int drawBuffer);

  /**
   * Whether lanes 4k to 4k+3 must be the pixels (x, y), (x+1, y), (x, y+1) and (x+1, y+1), with
   * varyings extrapolated to those that the primitive misses.
   */
  boolean needsQuads();

  boolean writesDepth();

  boolean discards();

  /** Whether {@link #shade} may throw. Such a draw is finished within its call, to be blamed. */
  boolean mayFail();

  /** Leaves the varyings as they are. */
  void shade(FragmentBatch batch);
}
