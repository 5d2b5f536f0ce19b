package dev.gltape.internal.remote;

import com.github.luben.zstd.Zstd;
import com.google.protobuf.UnsafeByteOperations;
import dev.gltape.internal.player.Observations;
import dev.gltape.internal.player.Replay;
import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.remote.Workload.Outcome;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Packet;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.schema.Refusal.Reason;
import dev.gltape.internal.schema.ReplayRequest;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.support.FileErrors;
import dev.gltape.internal.trace.TraceSource;
import dev.gltape.internal.trace.format.Traces;
import java.io.IOException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * One admitted replay on the host: its upload, its turn, and the delivery of its observations.
 *
 * <p>The client hears of the end only once the worker is gone, the replay counted and its place
 * free. So its next request never finds the host still busy with this one.
 */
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
  private final long startNanos = System.nanoTime();
  private CompletableFuture<?> delivery = CompletableFuture.completedFuture(null);
  private long calls;
  private long uploaded;
  private boolean settled;

  Session(Shared host, long id, String client, Link link, ReplayRequest request) {
    this.host = host;
    this.id = id;
    this.client = client;
    this.link = link;
    this.request = request;
  }

  @Override
  public void run() {
    logRequest();
    Duration limit = host.limits().timeLimit();
    String late = "the replay exceeded the host's time limit of " + limit.toSeconds() + " s";
    link.hangUpAfter(limit, Hangup.refusal(Reason.TIMEOUT, late));
    try (Spool spool =
        new Spool(host.cache().folder(), host.spoolPieces(), host.workload()::hasQueue)) {
      link.onEnd(why -> spool.abandon());
      Observation last = serve(spool);
      if (last.hasFinished()) {
        settle(Outcome.FINISHED, null);
      } else {
        settle(Outcome.FAILED, Observations.describeFailure(last));
      }
      last.writeDelimitedTo(spool);
      spool.complete();
      delivery.join();
    } catch (IOException | RuntimeException | Error e) {
      Hangup why = link.ending().orElse(explain(e));
      settle(why.reason().isPresent() ? Outcome.REFUSED : Outcome.ABANDONED, why.words());
      link.hangUp(why);
    } finally {
      // The client hangs up first, for closing here could discard what it has yet to read.
      link.awaitEnd();
      host.workload().dismiss(link);
    }
  }

  /** Spools every observation but the last, which it returns. */
  private Observation serve(Spool spool) throws IOException {
    if (request.getSha256().size() != SHA256_BYTES) {
      throw Hangup.refusal(Reason.MALFORMED, "the request has no SHA-256");
    }
    try (TargetPool.Entry leased = findTarget();
        TraceCache.Lease trace =
            host.cache().lease(request.getSha256().toByteArray(), request.getSize(), link::check)) {
      if (!trace.isWhole()) {
        Upload.receive(link, request, trace, host.limits().timeout(), this::countUpload);
      }
      host.workload()
          .beginTurn(link, () -> link.post(Packet.newBuilder().setAccepted(true).build()));
      try {
        // Messages name the trace as its client does, not by its place in the cache.
        TraceSource source = Traces.file(trace.file(), request.getTraceName());
        return play(leased.target().start(source, boundedPlan()), spool);
      } finally {
        host.workload().endTurn();
      }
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

  private Observation play(Replay replay, Spool spool) throws IOException {
    try {
      link.onEnd(why -> host.threads().execute(() -> stop(replay)));
      delivery = CompletableFuture.runAsync(() -> deliver(spool), host.threads());
      while (true) {
        Observation next = replay.next();
        // A replay that was stopped reports a failure, which is not the trace's or the driver's.
        link.check();
        calls = next.getCalls();
        if (Observations.isLast(next)) {
          return next;
        }
        next.writeDelimitedTo(spool);
      }
    } finally {
      stop(replay);
    }
  }

  /** Two threads may call this, and neither may return while the worker lives. */
  private synchronized void stop(Replay replay) {
    replay.close();
  }

  private Plan boundedPlan() {
    int asked = request.getPlan().getMaxSurfaceSide();
    int allowed = host.limits().surfaceSide();
    return request.getPlan().toBuilder()
        .setMaxSurfaceSide(asked > 0 ? Math.min(asked, allowed) : allowed)
        .build();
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
    } catch (IOException | RuntimeException | Error e) {
      link.hangUp(explain(e));
    }
  }

  /** What to tell the client. The details of a fault are for the log alone. */
  private Hangup explain(Throwable error) {
    if (error instanceof Hangup hangup) {
      return hangup;
    }
    String detail = error instanceof IOException e ? FileErrors.describe(e) : error.toString();
    host.log().event("fault").with("replay", id).with("message", detail).write();
    return Hangup.refusal(Reason.HOST_FAULT, "the host failed; its log says why, at replay=" + id);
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

  /** Only the first outcome counts: a client may still leave before it has read a replay's end. */
  private void settle(Outcome outcome, @Nullable String message) {
    if (settled) {
      return;
    }
    settled = true;
    host.log()
        .event(outcome.name().toLowerCase(Locale.ROOT))
        .with("replay", id)
        .with("calls", calls)
        .with("uploaded", uploaded)
        .with("millis", Duration.ofNanos(System.nanoTime() - startNanos).toMillis())
        .with("message", message)
        .write();
    host.workload().settle(link, outcome);
  }
}
