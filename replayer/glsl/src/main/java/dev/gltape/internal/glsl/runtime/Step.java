package dev.gltape.internal.glsl.runtime;

/** A part of a compiled shader. */
public interface Step {
  /** Runs the lanes whose bits are set, and gives those that reach the end of this part. */
  long run(Lanes lanes, long mask);
}
