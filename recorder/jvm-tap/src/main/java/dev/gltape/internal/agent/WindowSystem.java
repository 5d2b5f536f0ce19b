package dev.gltape.internal.agent;

/** Follows the calls by which one library makes contexts and surfaces, and swaps. */
interface WindowSystem {
  void before(WindowCall call);

  /** A result narrower than 64 bits has its sign extended. */
  void after(WindowCall call, long result);
}
