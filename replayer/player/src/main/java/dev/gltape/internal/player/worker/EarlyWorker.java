package dev.gltape.internal.player.worker;

import dev.gltape.internal.player.Backends;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/** A worker started on a guess, so that its JVM boots while this one reads its command line. */
public final class EarlyWorker {
  private static String targetName = "";
  private static @Nullable FutureTask<Worker> starting;

  private EarlyWorker() {}

  /** The first {@link WorkerTarget} of this name with {@link WorkerOptions#LOCAL} will have it. */
  public static synchronized void start(String name) {
    targetName = name;
    starting = new FutureTask<>(() -> new Worker(Backends.choose(name), WorkerOptions.LOCAL));
    Worker.daemon("early worker", starting).start();
  }

  /** Ends the worker if the guess was wrong. */
  public static synchronized void discard() {
    Worker unused = take(targetName, WorkerOptions.LOCAL);
    if (unused != null) {
      unused.dispose();
    }
  }

  @SuppressWarnings("ReferenceEquality") // A record's equals takes long to link.
  static synchronized @Nullable Worker take(String name, WorkerOptions options) {
    FutureTask<Worker> started = starting;
    if (started == null || !name.equals(targetName) || options != WorkerOptions.LOCAL) {
      return null;
    }
    starting = null;
    try {
      return started.get();
    } catch (ExecutionException e) {
      // The target starts one of its own, and says what is wrong.
      return null;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return null;
    }
  }
}
