package dev.gltape.internal.player;

import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.trace.TraceSource;

/** Somewhere that a trace can be replayed. It may keep a worker or a connection until closed. */
public interface Target extends AutoCloseable {
  /** As the user wrote it, such as {@code gpu:zink}. */
  String name();

  /** Starts a replay from fresh GL state. Several may be open at once, on any threads. */
  Replay start(TraceSource trace, Plan plan);

  @Override
  void close();
}
