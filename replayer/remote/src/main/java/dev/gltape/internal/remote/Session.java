package dev.gltape.internal.remote;

import com.github.luben.zstd.Zstd;
import com.google.protobuf.UnsafeByteOperations;
import dev.gltape.internal.player.Observations;
import dev.gltape.internal.player.Replay;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.remote.Workload.Outcome;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Packet;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.schema.Refusal.Reason;
import dev.gltape.internal.schema.ReplayRequest;
import dev.gltape.internal.trace.BadInputException;
import dev.gltape.internal.trace.FileErrors;
import dev.gltape.internal.trace.format.Traces;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;

/** One admitted replay on the host: its upload, its turn, and the delivery of its observations. */
final class Session implements Runnable {
  private static final int SHA256_BYTES = 32;
  private static final int ZSTD_LEVEL = 1;

  /** What all sessions of a host use. */
  record Shared(
      HostLimits limits,
      TargetPool targets,
      Workload workload,
      TraceCache cache,
      Semaphore spoolPieces,
      Executor threads,
      HostLog log) {}

  private final Shared host;
  private final long id;
  private final String client;
  private final Link link;
  private final ReplayRequest request;
  private CompletableFuture<?> delivery = CompletableFuture.completedFuture(null);
  private Observation last = Observation.getDefaultInstance();
  private long uploaded;

  Session(Shared host, long id, String client, Link link, ReplayRequest request) {
    this.host = host;
    this.id = id;
    this.client = client;
    this.link = link;
    this.request = request;
  }

  @Override
  public void run() {
    long start = System.nanoTime();
    logRequest();
    Duration limit = host.limits().timeLimit();
    String late = "the replay exceeded the host's time limit of " + limit.toSeconds() + " s";
    link.hangUpAfter(limit, Hangup.refusal(Reason.TIMEOUT, late));
    try {
      serve();
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      fail(e);
    } finally {
      // The client hangs up first, for closing here could discard what it has yet to read.
      Hangup end = link.awaitEnd();
      logEnd(end, Duration.ofNanos(System.nanoTime() - start));
      host.workload().dismiss(link);
    }
  }

  private void serve() throws IOException {
    if (request.getSha256().size() != SHA256_BYTES) {
      throw Hangup.refusal(Reason.MALFORMED, "the request has no SHA-256");
    }
    try (TargetPool.Entry leased = findTarget();
        Spool spool =
            new Spool(host.cache().folder(), host.spoolPieces(), host.workload()::hasQueue)) {
      link.onEnd(why -> spool.abandon());
      try (TraceCache.Lease trace =
          host.cache().lease(request.getSha256().toByteArray(), request.getSize(), link::check)) {
        if (!trace.isWhole()) {
          Upload.receive(link, request, trace, host.limits().timeout(), this::countUpload);
        }
        link.post(Packet.newBuilder().setAccepted(true).build());
        play(leased.target(), trace.file(), spool);
      }
      delivery.join();
    }
  }

  private TargetPool.Entry findTarget() {
    try {
      return host.targets().lease(request.getTarget());
    } catch (BadInputException | TargetException e) {
      throw Hangup.refusal(Reason.NO_SUCH_TARGET, String.valueOf(e.getMessage()));
    }
  }

  private void countUpload(long bytes) {
    uploaded += bytes;
    host.workload().countUpload(bytes);
  }

  private void play(Target target, Path file, Spool spool) throws IOException {
    host.workload().beginTurn(link);
    try (Replay replay = target.start(Traces.file(file), boundedPlan())) {
      link.onEnd(why -> host.threads().execute(replay::close));
      delivery = CompletableFuture.runAsync(() -> deliver(spool), host.threads());
      do {
        Observation next = withoutPath(replay.next(), file);
        next.writeDelimitedTo(spool);
        last = next;
      } while (!Observations.isLast(last));
      spool.complete();
    } finally {
      host.workload().endTurn();
    }
  }

  private Plan boundedPlan() {
    int asked = request.getPlan().getMaxSurfaceSide();
    int allowed = host.limits().surfaceSide();
    return request.getPlan().toBuilder()
        .setMaxSurfaceSide(asked > 0 ? Math.min(asked, allowed) : allowed)
        .build();
  }

  /** Messages name the trace as its client does, not by its place in the cache. */
  private Observation withoutPath(Observation observation, Path file) {
    if (observation.hasFailure()) {
      String message = withoutPath(observation.getFailure().getMessage(), file);
      return observation.toBuilder()
          .setFailure(observation.getFailure().toBuilder().setMessage(message))
          .build();
    }
    return observation.hasWarning()
        ? observation.toBuilder().setWarning(withoutPath(observation.getWarning(), file)).build()
        : observation;
  }

  private String withoutPath(String message, Path file) {
    return message.replace(file.toString(), request.getTraceName());
  }

  private void deliver(Spool spool) {
    try {
      for (byte[] piece = spool.take(); piece.length > 0; piece = spool.take()) {
        Packet.Builder packet = Packet.newBuilder();
        if (request.getCompress()) {
          packet.setZstdObservations(
              UnsafeByteOperations.unsafeWrap(Zstd.compress(piece, ZSTD_LEVEL)));
        } else {
          packet.setObservations(UnsafeByteOperations.unsafeWrap(piece));
        }
        link.send(packet.build());
      }
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      fail(e);
    }
  }

  private void fail(Throwable error) {
    if (error instanceof Hangup hangup) {
      link.hangUp(hangup);
      return;
    }
    String detail = error instanceof IOException e ? FileErrors.describe(e) : error.toString();
    host.log().event("fault").with("replay", id).with("message", detail).write();
    link.hangUp(
        Hangup.refusal(Reason.HOST_FAULT, "the host failed; its log says why, at replay=" + id));
  }

  private void logRequest() {
    String digest = HexFormat.of().formatHex(request.getSha256().toByteArray());
    host.log()
        .event("request")
        .with("replay", id)
        .with("client", client)
        .with("target", request.getTarget())
        .with("trace", request.getTraceName())
        .with("sha256", digest)
        .with("bytes", request.getSize())
        .write();
  }

  private void logEnd(Hangup end, Duration time) {
    Outcome outcome = end.reason().isPresent() ? Outcome.REFUSED : Outcome.ABANDONED;
    String message = end.words();
    if (outcome == Outcome.ABANDONED && Observations.isLast(last)) {
      outcome = last.hasFinished() ? Outcome.FINISHED : Outcome.FAILED;
      message = last.hasFinished() ? null : Observations.describeFailure(last);
    }
    host.workload().count(outcome);
    host.log()
        .event(outcome.name().toLowerCase(Locale.ROOT))
        .with("replay", id)
        .with("calls", last.getCalls())
        .with("uploaded", uploaded)
        .with("millis", time.toMillis())
        .with("message", message)
        .write();
  }
}
