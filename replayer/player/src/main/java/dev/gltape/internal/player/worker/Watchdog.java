package dev.gltape.internal.player.worker;

import dev.gltape.internal.schema.Failure;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Kills a worker that stays too long in one call or grows too large. Ends when the worker does. */
final class Watchdog implements Runnable {
  private static final long TICK_MILLIS = 100;

  /** Starting a JVM and a driver is slow on a busy machine, however short the timeout. */
  private static final Duration START_UP = Duration.ofSeconds(60);

  private final Worker worker;
  private final Process process;
  private final StatusPage status;
  private final WorkerOptions options;

  Watchdog(Worker worker, Process process, StatusPage status, WorkerOptions options) {
    this.worker = worker;
    this.process = process;
    this.status = status;
    this.options = options;
  }

  @Override
  public void run() {
    long heartbeat = status.heartbeat();
    // Counted in ticks, so that time for which the whole machine stood still is not held against
    // it.
    long stillMillis = 0;
    try {
      while (!process.waitFor(TICK_MILLIS, TimeUnit.MILLISECONDS)) {
        long latest = status.heartbeat();
        stillMillis = latest != heartbeat || worker.isExcused() ? 0 : stillMillis + TICK_MILLIS;
        heartbeat = latest;
        if (stillMillis > options.callTimeout().toMillis()) {
          killIfHung(stillMillis);
        }
        long limit = options.memoryLimitBytes();
        if (limit > 0 && residentBytes() > limit) {
          worker.kill(
              Failure.Kind.LIMIT, "out of memory: the worker's limit is " + (limit >> 20) + " MB");
        }
      }
    } catch (InterruptedException e) {
      worker.kill(Failure.Kind.UNAVAILABLE, "the worker's watchdog was interrupted");
    }
  }

  private void killIfHung(long stillMillis) {
    if (status.position().getCalls() > 0 || stillMillis > START_UP.toMillis()) {
      BigDecimal seconds = BigDecimal.valueOf(options.callTimeout().toMillis(), 3);
      worker.kill(
          Failure.Kind.HANG,
          "the worker hung: no progress in "
              + seconds.stripTrailingZeros().toPlainString()
              + " s"
              + lateDraw());
    }
  }

  /** Drivers draw some time after they are asked to, so an endless shader holds up a later call. */
  private String lateDraw() {
    long draw = status.earlierDraw();
    return draw < 0 ? "" : "; the last draw before it was call " + draw;
  }

  /** 0 where the system does not say. */
  private long residentBytes() {
    try {
      for (String line : Files.readAllLines(Path.of("/proc/" + process.pid() + "/status"))) {
        if (line.startsWith("VmRSS:")) {
          return Long.parseLong(line.substring(6, line.lastIndexOf(' ')).strip()) << 10;
        }
      }
      return 0;
    } catch (IOException notLinuxOrGone) {
      return 0;
    }
  }
}
