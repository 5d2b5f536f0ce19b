package dev.gltape.internal.remote;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.netty.channel.Channel;
import java.time.Duration;
import java.util.concurrent.Future;

/** Time, as hosts and clients know it. An action runs on its channel's event loop. */
interface Timers {
  Timers REAL =
      new Timers() {
        @Override
        public long nanos() {
          return System.nanoTime();
        }

        @Override
        public Future<?> after(Duration delay, Channel channel, Runnable action) {
          return channel.eventLoop().schedule(action, delay.toNanos(), NANOSECONDS);
        }

        @Override
        public Future<?> every(Duration period, Channel channel, Runnable action) {
          long nanos = period.toNanos();
          return channel.eventLoop().scheduleWithFixedDelay(action, nanos, nanos, NANOSECONDS);
        }
      };

  /** From an arbitrary origin. */
  long nanos();

  Future<?> after(Duration delay, Channel channel, Runnable action);

  Future<?> every(Duration period, Channel channel, Runnable action);
}
