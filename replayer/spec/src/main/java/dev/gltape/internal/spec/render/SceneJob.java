package dev.gltape.internal.spec.render;

import java.util.Queue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;

/**
 * One rendering of a scene. Any number of threads may run it; each takes tiles until none is left.
 */
final class SceneJob implements Runnable {
  private final Scene scene;

  private final int tiles;
  private final Queue<FragmentProcessor> idleProcessors;
  private final AtomicInteger nextTile = new AtomicInteger();
  private final Semaphore tilesDone = new Semaphore(0);
  private final AtomicReference<Throwable> failure = new AtomicReference<>();

  SceneJob(Scene scene, Queue<FragmentProcessor> idleProcessors) {
    this.scene = scene;
    this.idleProcessors = idleProcessors;

    tiles = scene.tiles();
  }

  @Override
  public void run() {
    for (int tile = nextTile.getAndIncrement(); tile < tiles; tile = nextTile.getAndIncrement()) {
      try {
        if (failure.get() == null) {
          FragmentProcessor idle = idleProcessors.poll();
          FragmentProcessor processor = idle != null ? idle : new FragmentProcessor();
          scene.render(tile, processor);
          idleProcessors.add(processor);
        }
      } catch (RuntimeException | Error e) {
        failure.compareAndSet(null, e);
      } finally {
        tilesDone.release();
      }
    }
  }

  /** Helps until every tile is done, and throws what any thread threw. */
  void complete() {
    run();
    tilesDone.acquireUninterruptibly(tiles);
    Throwable thrown = failure.get();
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
    if (thrown instanceof Error error) {
      throw error;
    }
  }
}
