package dev.gltape.internal.player;

/** Learns what a player is about to do, so that a crash or hang can be put down to its call. */
public interface Progress {
  Progress IGNORED = new Progress() {};

  /** Call {@code calls - 1}, of the command with this id, is about to run. */
  default void call(long calls, int command) {}

  /** Call {@code calls - 1} was a draw, which a driver may carry out much later. */
  default void drew(long calls) {}

  /** Something other than a call has been played, and this frame is under way. */
  default void event(long frame) {}
}
