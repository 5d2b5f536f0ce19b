package dev.gltape.internal.player.worker;

import dev.gltape.internal.player.Observations;
import dev.gltape.internal.player.Replay;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.schema.BackendChoice;
import dev.gltape.internal.schema.Failure;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.schema.WorkerRequest;
import dev.gltape.internal.support.FileErrors;
import dev.gltape.internal.trace.TraceSource;
import dev.gltape.internal.trace.TraceWriter;
import dev.gltape.internal.trace.binary.BinaryTraceWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Replays in worker processes, one for each replay under way. */
public final class WorkerTarget implements Target {
  private final String name;
  private final BackendChoice backend;
  private final WorkerOptions options;

  private final Deque<Worker> idle = new ArrayDeque<>();
  private final Set<Worker> busy = new HashSet<>();
  private boolean closed;

  public WorkerTarget(String name, BackendChoice backend, WorkerOptions options) {
    this.name = name;
    this.backend = backend;
    this.options = options;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Replay start(TraceSource trace, Plan plan) {
    WorkerRequest.Builder request = request(trace.name(), plan);
    Optional<Path> file = trace.file();
    // A name such as /dev/stdin means something else to the worker.
    if (file.isPresent() && Files.isRegularFile(file.get()) && !namesDescriptor(file.get())) {
      return start(request.setTraceFile(file.get().toString()).build(), null);
    }
    return start(request.build(), pipe -> encode(trace, pipe));
  }

  private Replay start(WorkerRequest request, @Nullable Consumer<OutputStream> feed) {
    try {
      return new WorkerReplay(acquire(), options.warm(), this::release, request, feed);
    } catch (IOException e) {
      return new Refused("cannot start a worker: " + FileErrors.describe(e));
    }
  }

  @Override
  public void close() {
    List<Worker> workers = new ArrayList<>();
    synchronized (this) {
      closed = true;
      workers.addAll(idle);
      workers.addAll(busy);
      idle.clear();
    }
    for (Worker worker : workers) {
      worker.dispose();
    }
  }

  private static boolean namesDescriptor(Path file) {
    return file.startsWith("/dev/fd") || file.startsWith("/dev/stdin") || file.startsWith("/proc");
  }

  private static void encode(TraceSource trace, OutputStream pipe) {
    // The pipe must stay open until a failure to read the trace has been noted.
    try (TraceWriter writer = new BinaryTraceWriter(new KeptOpen(pipe), ratio -> 1)) {
      trace.readAll(writer);
    }
  }

  private WorkerRequest.Builder request(String traceName, Plan plan) {
    int asked = plan.getMaxSurfaceSide();
    int allowed = options.maxSurfaceSide();
    int side = allowed > 0 && (asked <= 0 || asked > allowed) ? allowed : asked;
    return WorkerRequest.newBuilder()
        .setBackend(backend)
        .setTraceName(traceName)
        .setPlan(plan.toBuilder().setMaxSurfaceSide(side));
  }

  private synchronized Worker acquire() throws IOException {
    if (closed) {
      throw new IOException("the target is closed");
    }
    Worker worker = idle.isEmpty() ? EarlyWorker.take(name, options) : idle.poll();
    while (worker != null && !worker.isAlive()) {
      worker.dispose();
      worker = idle.poll();
    }
    if (worker == null) {
      worker = new Worker(backend, options);
    }
    busy.add(worker);
    if (!options.warm()) {
      startSpare();
    }
    return worker;
  }

  private void startSpare() {
    try {
      idle.add(new Worker(backend, options));
    } catch (IOException e) {
      // The replay that would have had the spare tries again, and reports the failure.
    }
  }

  private synchronized void release(Worker worker) {
    busy.remove(worker);
    if (worker.isAlive() && !closed) {
      idle.push(worker);
    } else {
      worker.dispose();
    }
  }

  private record Refused(String reason) implements Replay {
    @Override
    public Observation next() {
      return Observations.failure(Failure.Kind.UNAVAILABLE, reason);
    }

    @Override
    public void close() {}
  }

  private static final class KeptOpen extends OutputStream {
    private final OutputStream pipe;

    KeptOpen(OutputStream pipe) {
      this.pipe = pipe;
    }

    @Override
    public void write(int value) throws IOException {
      pipe.write(value);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      pipe.write(bytes, offset, length);
    }
  }
}
