package dev.gltape.internal.agent;

import dev.gltape.internal.ring.EventWriter;

/** A context or surface. One that is destroyed while current lives on until it is released. */
abstract class Lifetime {
  private final int id;
  private int users;
  private boolean isDoomed;

  Lifetime(int id) {
    this.id = id;
  }

  /** As the trace names it. */
  final int id() {
    return id;
  }

  final synchronized void use() {
    users++;
  }

  final synchronized void release(EventWriter events) {
    if (--users == 0 && isDoomed) {
      end(events);
    }
  }

  final synchronized void destroy(EventWriter events) {
    if (!isDoomed && users == 0) {
      end(events);
    }
    isDoomed = true;
  }

  abstract void end(EventWriter events);
}
