package dev.gltape.internal.remote;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Time that stands still until a test moves it. It also watches the channels that have set a timer,
 * so that a test can wait for a packet to be read before more time passes.
 */
final class ManualTimers implements Timers {
  private final List<Timer> timers = new CopyOnWriteArrayList<>();
  private final Set<Channel> channels = ConcurrentHashMap.newKeySet();
  private final AtomicLong bytesRead = new AtomicLong();
  private volatile long now;

  /** A period of 0 stands for once. */
  private record Timer(
      long due, long period, Channel channel, Runnable action, CompletableFuture<?> handle) {}

  @Override
  public long nanos() {
    return now;
  }

  @Override
  public Future<?> after(Duration delay, Channel channel, Runnable action) {
    return add(new Timer(now + delay.toNanos(), 0, channel, action, new CompletableFuture<>()));
  }

  @Override
  public Future<?> every(Duration period, Channel channel, Runnable action) {
    long nanos = period.toNanos();
    return add(new Timer(now + nanos, nanos, channel, action, new CompletableFuture<>()));
  }

  private Future<?> add(Timer timer) {
    if (channels.add(timer.channel())) {
      timer.channel().pipeline().addFirst(new ReadCounter());
    }
    timers.add(timer);
    return timer.handle();
  }

  /** Returns when every action that fell due has run. */
  void advance(Duration time) {
    long end = now + time.toNanos();
    for (Optional<Timer> next = firstDueBy(end); next.isPresent(); next = firstDueBy(end)) {
      Timer timer = next.get();
      now = timer.due();
      timers.remove(timer);
      if (timer.period() > 0) {
        long due = now + timer.period();
        timers.add(new Timer(due, timer.period(), timer.channel(), timer.action(), timer.handle()));
      }
      timer.channel().eventLoop().submit(timer.action()).syncUninterruptibly();
    }
    now = end;
  }

  private Optional<Timer> firstDueBy(long end) {
    return pending().stream().filter(t -> t.due() <= end).min(Comparator.comparing(Timer::due));
  }

  private List<Timer> pending() {
    return timers.stream().filter(timer -> !timer.handle().isCancelled()).toList();
  }

  void awaitPending(int count) throws InterruptedException {
    HostFixture.await(() -> pending().size() == count);
  }

  long bytesRead() {
    return bytesRead.get();
  }

  boolean hasOpenChannel() {
    return channels.stream().anyMatch(Channel::isOpen);
  }

  private final class ReadCounter extends ChannelInboundHandlerAdapter {
    @Override
    public void channelRead(ChannelHandlerContext context, Object bytes) {
      bytesRead.addAndGet(((ByteBuf) bytes).readableBytes());
      context.fireChannelRead(bytes);
    }
  }
}
