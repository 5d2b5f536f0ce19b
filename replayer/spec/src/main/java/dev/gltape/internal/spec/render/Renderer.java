package dev.gltape.internal.spec.render;

import dev.gltape.internal.spec.image.Plane;
import dev.gltape.internal.spec.raster.Box;
import dev.gltape.internal.spec.state.Framebuffer;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/**
 * Renders primitives some time after they are given. While helpers render one scene, the calling
 * thread fills the next. A tile is one thread's at a time and takes its primitives in order, so the
 * pixels do not depend on the number of threads.
 */
public final class Renderer implements AutoCloseable {
  /** Waking a thread takes longer than rendering fewer pixels than this. */
  private static final long WORTH_SHARING = 4096;

  private final int helperCount;
  private final ExecutorService helpers;
  private final Queue<FragmentProcessor> idleProcessors = new ConcurrentLinkedQueue<>();
  private Scene filling = new Scene();
  private Scene rendering = new Scene();
  private @Nullable SceneJob job;
  private List<Plane> target = List.of();
  private Box bounds = Box.EMPTY;

  /** Set while a draw samples what it draws. That is undefined, but must be repeatable here. */
  private boolean alone;

  public Renderer(int threads) {
    helperCount = threads - 1;
    helpers =
        Executors.newFixedThreadPool(
            Math.max(1, helperCount),
            task -> {
              Thread thread = new Thread(task, "gltape-spec");
              thread.setDaemon(true);
              return thread;
            });
  }

  /** Call before a draw's vertices are shaded, since they may sample what is still queued. */
  public void beginDraw(FragmentPipeline pipeline) {
    aim(pipeline.operations.planes, pipeline.operations.bounds, pipeline.feedsBack);
  }

  private void aim(List<Plane> planes, Box planeBounds, boolean feedsBack) {
    if (feedsBack || alone || (planes != target && !planes.equals(target))) {
      finish();
      bounds = planeBounds;
      filling.reset(bounds);
    }
    target = planes;
    alone = feedsBack;
  }

  /** Queues work on the part of a framebuffer that lies in a box. */
  public void add(Framebuffer framebuffer, Box box, TileTask task) {
    aim(framebuffer.planes(), framebuffer.bounds(), false);
    Box part = box.intersect(bounds);
    if (!part.isEmpty()) {
      filling.add(part, task);
      startIfFull();
    }
  }

  /** The primitive to fill in and then {@link #add}. Until then it is free for any use. */
  public Primitive next() {
    return filling.next();
  }

  /** Queues the next primitive, which touches no pixel outside these, all in the framebuffer. */
  public void add(int left, int bottom, int right, int top) {
    filling.add(left, bottom, right, top);
    startIfFull();
  }

  private void startIfFull() {
    if (filling.isFull()) {
      start();
    }
  }

  /** Starts on everything that was added, without waiting for it. */
  public void flush() {
    if (!filling.isEmpty()) {
      start();
    }
  }

  /** Waits until everything that was added is in the framebuffer. */
  public void finish() {
    flush();
    completeJob();
  }

  private void start() {
    completeJob();
    Scene full = filling;
    filling = rendering;
    filling.reset(bounds);
    rendering = full;
    job = new SceneJob(full, idleProcessors);
    long useful = alone ? 0 : Math.min(full.cost() / WORTH_SHARING, full.tiles());
    for (int i = 0; i < Math.min(helperCount, useful); i++) {
      helpers.execute(job);
    }
  }

  private void completeJob() {
    SceneJob started = job;
    job = null;
    if (started != null) {
      started.complete();
    }
  }

  @Override
  public void close() {
    helpers.shutdownNow();
  }
}
