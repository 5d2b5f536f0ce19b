package dev.gltape.internal.spec.state;

import java.util.concurrent.atomic.AtomicLong;

/** A query object. */
public final class Query extends GlObject {
  public final int target;

  /** A new one for each use, since queued drawing may still add to the last. */
  public AtomicLong counter = new AtomicLong();

  public Query(int name, int target) {
    super(name);
    this.target = target;
  }
}
