package dev.gltape.internal.remote;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.gltape.internal.schema.Packet;
import dev.gltape.internal.schema.Refusal;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.ssl.NotSslRecordException;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/**
 * One end of a connection, for threads that block. A slow receiver stops the reading and a slow
 * peer stops the sender, so TCP carries back-pressure both ways. Once the link has ended, its
 * methods throw the {@link Hangup} that says why.
 */
// A failed write or close reaches exceptionCaught or channelInactive, and timers end with the link.
@SuppressWarnings("FutureReturnValueIgnored")
final class Link extends SimpleChannelInboundHandler<Packet> {
  private static final Packet HEARTBEAT = Packet.newBuilder().setHeartbeat(true).build();
  private static final int MAX_INBOX = 8;

  /** A peer may be alive yet take nothing, for this many timeouts. */
  private static final int STALL_TIMEOUTS = 10;

  /** Closing with input unread resets the connection, which could discard a refusal in flight. */
  private static final long REFUSAL_LINGER_MILLIS = 1000;

  private final Channel channel;
  private final Timers timers;
  private final Set<Alarm> alarms = ConcurrentHashMap.newKeySet();
  private final Queue<Packet> inbox = new ArrayDeque<>();
  private final CompletableFuture<Hangup> end = new CompletableFuture<>();

  // Only the event loop uses these. Counting beats, not time, forgives a suspended process.
  private int silentBeats;
  private int stalledBeats;

  Link(Channel channel, Timers timers) {
    this.channel = channel;
    this.timers = timers;
  }

  void startHeartbeats(Duration timeout) {
    Duration period =
        Duration.ofMillis(Math.max(1, timeout.toMillis() / Wire.HEARTBEATS_PER_TIMEOUT));
    keepUntilEnd(timers.every(period, channel, () -> beat(timeout)));
  }

  private void beat(Duration timeout) {
    silentBeats = channel.config().isAutoRead() ? silentBeats + 1 : 0;
    stalledBeats = channel.isWritable() ? 0 : stalledBeats + 1;
    if (silentBeats > Wire.HEARTBEATS_PER_TIMEOUT) {
      drop("no heartbeat for " + timeout.toSeconds() + " s");
    } else if (stalledBeats > STALL_TIMEOUTS * Wire.HEARTBEATS_PER_TIMEOUT) {
      drop("the other side took nothing for " + STALL_TIMEOUTS * timeout.toSeconds() + " s");
    } else if (channel.isWritable()) {
      post(HEARTBEAT);
    }
  }

  /** Hangs up after the delay, unless the link ends or the alarm is cancelled first. */
  Alarm hangUpAfter(Duration delay, Hangup why) {
    Alarm alarm = keepUntilEnd(timers.after(delay, channel, () -> hangUp(why)));
    return () -> cancel(alarm);
  }

  private Alarm keepUntilEnd(Future<?> timer) {
    Alarm alarm = () -> timer.cancel(false);
    alarms.add(alarm);
    if (end.isDone()) {
      cancel(alarm);
    }
    return alarm;
  }

  private void cancel(Alarm alarm) {
    alarms.remove(alarm);
    alarm.cancel();
  }

  interface Alarm {
    void cancel();
  }

  /** The action may run on the event loop, so it must not block. */
  void onEnd(Consumer<Hangup> action) {
    end.thenAccept(action);
  }

  /** Sends without waiting, for small packets. */
  void post(Packet packet) {
    channel.writeAndFlush(Wire.frame(packet));
  }

  void send(Packet packet) {
    synchronized (this) {
      while (!channel.isWritable() && !end.isDone()) {
        Monitors.await(this, 0);
      }
    }
    check();
    post(packet);
  }

  /** The next packet that is not a heartbeat; those that came before the end are still given. */
  synchronized Packet receive() {
    while (inbox.isEmpty()) {
      check();
      Monitors.await(this, 0);
    }
    Packet packet = inbox.remove();
    if (inbox.size() <= MAX_INBOX / 2 && !end.isDone()) {
      channel.config().setAutoRead(true);
    }
    return packet;
  }

  Packet receive(Packet.KindCase kind) {
    Packet packet = receive();
    if (packet.getKindCase() != kind) {
      throw Hangup.unexpected(packet);
    }
    return packet;
  }

  void check() {
    if (end.isDone()) {
      throw end.join();
    }
  }

  /** Why it has ended, if it has. */
  Optional<Hangup> ending() {
    return end.isDone() ? Optional.of(end.join()) : Optional.empty();
  }

  void awaitEnd() {
    end.join();
  }

  /** After a refusal, that is once the peer has read it, or has had time to. */
  void awaitClosed() {
    channel.closeFuture().awaitUninterruptibly();
  }

  /** Ends the link, telling the peer why if this is a refusal. */
  void hangUp(Hangup why) {
    if (!finish(why)) {
      return;
    }
    if (why.reason().isEmpty()) {
      channel.close();
      return;
    }
    channel.config().setAutoRead(false);
    Refusal.Builder refusal =
        Refusal.newBuilder().setReason(why.reason().get()).setMessage(why.words());
    post(Packet.newBuilder().setRefusal(refusal).build());
    channel.eventLoop().schedule(() -> channel.close(), REFUSAL_LINGER_MILLIS, MILLISECONDS);
  }

  void drop(String why) {
    hangUp(Hangup.lost(why));
  }

  private boolean finish(Hangup why) {
    boolean first = end.complete(why);
    alarms.forEach(this::cancel);
    wake();
    return first;
  }

  private synchronized void wake() {
    notifyAll();
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, Packet packet) {
    if (packet.hasRefusal()) {
      finish(Hangup.refusal(packet.getRefusal().getReason(), packet.getRefusal().getMessage()));
      channel.close();
    } else if (!packet.hasHeartbeat() && !end.isDone()) {
      deliver(packet);
    }
  }

  private synchronized void deliver(Packet packet) {
    inbox.add(packet);
    if (inbox.size() >= MAX_INBOX) {
      channel.config().setAutoRead(false);
    }
    notifyAll();
  }

  @Override
  public void channelReadComplete(ChannelHandlerContext context) {
    silentBeats = 0;
  }

  @Override
  public void channelWritabilityChanged(ChannelHandlerContext context) {
    stalledBeats = 0;
    wake();
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    finish(Hangup.lost(Hangup.CLOSED));
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable error) {
    hangUp(explain(error));
  }

  /** The reason behind Netty's and the JDK's wrappers. */
  static Hangup explain(Throwable error) {
    Throwable cause = error.getCause();
    if (error instanceof Hangup hangup) {
      return hangup;
    }
    if (error instanceof NotSslRecordException) {
      // Its own message quotes the bytes, which may hold a token.
      return Hangup.lost("the other side does not speak TLS");
    }
    return cause == null || error instanceof CertificateException
        ? Hangup.lost(Objects.toString(error.getMessage(), Hangup.CLOSED))
        : explain(cause);
  }
}
