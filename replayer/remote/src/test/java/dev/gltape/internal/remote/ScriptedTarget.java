package dev.gltape.internal.remote;

import com.google.protobuf.ByteString;
import dev.gltape.internal.player.Observations;
import dev.gltape.internal.player.Replay;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.schema.Failure;
import dev.gltape.internal.schema.Image;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.schema.Sight;
import dev.gltape.internal.schema.Snapshot;
import dev.gltape.internal.trace.TraceSource;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/** Gives each replay the same observations, and then waits for more or to be closed. */
final class ScriptedTarget implements Target {
  static final int MANY_PICTURES = 96;
  static final Observation FINISHED = Observation.newBuilder().setFinished(true).build();

  final List<ByteString> traces = new CopyOnWriteArrayList<>();
  final List<Plan> plans = new CopyOnWriteArrayList<>();
  final List<BlockingQueue<Observation>> open = new CopyOnWriteArrayList<>();
  final AtomicInteger given = new AtomicInteger();
  volatile boolean closed;
  volatile CompletableFuture<?> mayClose = CompletableFuture.completedFuture(null);
  private final List<Observation> script;

  ScriptedTarget(List<Observation> script) {
    this.script = script;
  }

  static ScriptedTarget finishing() {
    return new ScriptedTarget(List.of(FINISHED));
  }

  static ScriptedTarget hanging() {
    return new ScriptedTarget(List.of());
  }

  /** More than the socket buffers of any usual system hold. */
  static ScriptedTarget talkative() {
    List<Observation> script =
        new ArrayList<>(
            Collections.nCopies(MANY_PICTURES, picture(1, HostFixture.noise(1 << 20, 3))));
    script.add(FINISHED);
    return new ScriptedTarget(script);
  }

  static Observation picture(long calls, byte[] pixels) {
    Image.Builder image = Image.newBuilder().setPixels(ByteString.copyFrom(pixels));
    Sight.Builder sight = Sight.newBuilder().setSnapshot(Snapshot.newBuilder().addImages(image));
    return Observation.newBuilder().setCalls(calls).setSight(sight).build();
  }

  @Override
  public String name() {
    return "scripted";
  }

  @Override
  public Replay start(TraceSource trace, Plan plan) {
    try {
      traces.add(ByteString.copyFrom(Files.readAllBytes(trace.file().orElseThrow())));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    plans.add(plan);
    BlockingQueue<Observation> pending = new LinkedBlockingQueue<>(script);
    AtomicBoolean closing = new AtomicBoolean();
    open.add(pending);
    return new Replay() {
      @Override
      public Observation next() {
        try {
          given.incrementAndGet();
          return pending.take();
        } catch (InterruptedException e) {
          throw new AssertionError(e);
        }
      }

      /** As with a worker, the reader hears of it first, and only the first caller waits. */
      @Override
      public void close() {
        if (!closing.getAndSet(true)) {
          pending.add(Observations.failure(Failure.Kind.CRASH, "closed"));
          mayClose.join();
          open.remove(pending);
        }
      }
    };
  }

  @Override
  public void close() {
    closed = true;
  }
}
