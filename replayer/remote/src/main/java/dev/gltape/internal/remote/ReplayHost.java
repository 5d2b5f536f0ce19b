package dev.gltape.internal.remote;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.gltape.internal.player.Target;
import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.schema.Failure;
import dev.gltape.internal.schema.Health;
import dev.gltape.internal.schema.Packet;
import dev.gltape.internal.schema.Refusal.Reason;
import dev.gltape.internal.support.FileErrors;
import dev.gltape.internal.support.TempFolder;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.ssl.OptionalSslHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;

/** Listens for clients and replays their traces. */
public final class ReplayHost implements AutoCloseable {
  /** Connections that have not yet asked for a replay. Past this, the oldest is dropped. */
  private static final int MAX_NEWCOMERS = 256;

  private static final int EVENT_LOOPS = 2;
  private static final Duration CLEANUP_TIME = Duration.ofSeconds(30);

  private final long startNanos = System.nanoTime();
  private final HostSettings settings;
  private final Runnable afterRelease;
  private final Timers timers;
  private final TokenCheck tokens;

  private final Queue<Link> newcomers = new ConcurrentLinkedQueue<>();
  private final AtomicLong replays = new AtomicLong();
  private final ExecutorService threads =
      Executors.newCachedThreadPool(new DefaultThreadFactory("gltape-session", true));
  private final EventLoopGroup eventLoops = Wire.eventLoops(EVENT_LOOPS);
  private final Session.Shared shared;
  private final Channel listener;

  /**
   * Starts listening.
   *
   * @param opener gives the target for a name that a client sent, or refuses it with a {@code
   *     BadInputException}; the host closes the targets that it is given
   */
  public static ReplayHost start(
      HostSettings settings, Function<String, Target> opener, Consumer<String> log) {
    return start(settings, opener, log, Timers.REAL);
  }

  static ReplayHost start(
      HostSettings settings, Function<String, Target> opener, Consumer<String> log, Timers timers) {
    return new ReplayHost(settings, opener, log, timers, () -> {});
  }

  /** A quiet host on a free loopback port, which leaves no files when it is closed. */
  public static ReplayHost onLoopback(Function<String, Target> opener) {
    TempFolder folder = new TempFolder("gltape-host");
    Endpoint listen = new Endpoint("127.0.0.1", 0);
    HostSettings settings =
        new HostSettings(listen, Token.NONE, null, folder.path(), HostLimits.DEFAULT);
    return new ReplayHost(settings, opener, line -> {}, Timers.REAL, folder::close);
  }

  private ReplayHost(
      HostSettings settings,
      Function<String, Target> opener,
      Consumer<String> log,
      Timers timers,
      Runnable afterRelease) {
    this.settings = settings;
    this.afterRelease = afterRelease;
    this.timers = timers;
    tokens = new TokenCheck(settings.token(), timers);
    HostLimits limits = settings.limits();
    shared =
        new Session.Shared(
            limits,
            new TargetPool(opener),
            new Workload(limits),
            openCache(settings),
            new Semaphore((int) Math.min(limits.spoolBytes() / Wire.PIECE, Integer.MAX_VALUE)),
            threads,
            new HostLog(log));
    ChannelFuture bound = bind();
    listener = bound.channel();
    if (!bound.isSuccess()) {
      release();
      throw new TargetException(
          Failure.Kind.UNAVAILABLE,
          "cannot listen on " + settings.listen() + ": " + bound.cause().getMessage());
    }
    shared
        .log()
        .event("started")
        .with("address", endpoint())
        .with("tls", settings.tls() != null)
        .with("authenticated", settings.token().isPresent())
        .with("cache", shared.cache().folder())
        .write();
  }

  private static TraceCache openCache(HostSettings settings) {
    try {
      return TraceCache.open(settings.stateFolder(), settings.limits().cacheBytes());
    } catch (IOException e) {
      throw FileErrors.cannot("keep a cache in the --state-dir", settings.stateFolder(), e);
    }
  }

  private ChannelFuture bind() {
    return new ServerBootstrap()
        .group(eventLoops)
        .channel(NioServerSocketChannel.class)
        .childOption(
            ChannelOption.WRITE_BUFFER_WATER_MARK,
            new WriteBufferWaterMark(Wire.PIECE, 2 * Wire.PIECE))
        .childHandler(
            new ChannelInitializer<SocketChannel>() {
              @Override
              protected void initChannel(SocketChannel channel) {
                accept(channel);
              }
            })
        .bind(settings.listen().resolve())
        .awaitUninterruptibly();
  }

  private void accept(SocketChannel channel) {
    InetSocketAddress peer = channel.remoteAddress();
    String client = new Endpoint(peer.getHostString(), peer.getPort()).toString();
    Link link = new Link(channel, timers);
    newcomers.add(link);
    link.onEnd(why -> dismissNewcomer(link, client, why));
    // All of the excess, since two event loops may have picked the same oldest one.
    newcomers.stream()
        .limit(Math.max(0, newcomers.size() - MAX_NEWCOMERS))
        .forEach(oldest -> oldest.drop("too many connections that ask for nothing"));
    Link.Alarm alarm =
        link.hangUpAfter(
            settings.limits().timeout(), Hangup.refusal(Reason.TIMEOUT, "no request came in time"));
    HostIdentity tls = settings.tls();
    if (tls != null) {
      // A client without TLS is still heard, so that it can be told to use it.
      channel.pipeline().addLast(new OptionalSslHandler(tls.context()));
    }
    Gate gate = new Gate(settings, tokens, link, packet -> answer(packet, link, client, alarm));
    channel.pipeline().addLast(new PacketDecoder(), gate, link);
  }

  private void answer(Packet packet, Link link, String client, Link.Alarm alarm) {
    if (packet.hasAskHealth()) {
      link.post(Packet.newBuilder().setHealth(health()).build());
      return;
    }
    shared.workload().admit(link);
    alarm.cancel();
    newcomers.remove(link);
    threads.execute(
        new Session(shared, replays.incrementAndGet(), client, link, packet.getRequest()));
  }

  private void dismissNewcomer(Link link, String client, Hangup why) {
    if (newcomers.remove(link) && !why.words().equals(Hangup.CLOSED)) {
      shared.workload().count(Workload.Outcome.REFUSED);
      shared.log().event("refused").with("client", client).with("message", why.words()).write();
    }
  }

  /** The address as it was given, with the port that was picked. */
  public Endpoint endpoint() {
    return new Endpoint(
        settings.listen().host(), ((InetSocketAddress) listener.localAddress()).getPort());
  }

  /** How a client names one of this host's targets. */
  public String url(String target) {
    return RemoteTarget.SCHEME + endpoint() + "/" + target;
  }

  public Health health() {
    return shared
        .workload()
        .health()
        .setUptimeSeconds(Duration.ofNanos(System.nanoTime() - startNanos).toSeconds())
        .setCachedBytes(shared.cache().used())
        .setMaxCachedBytes(settings.limits().cacheBytes())
        .build();
  }

  /** Refuses new replays and waits for the others to end, but no longer than this. */
  public void drain(Duration patience) {
    shared.log().event("stopping").with("running", health().getRunning()).write();
    shared.workload().drain(patience);
  }

  /** Ends the replays that are left, and stops. */
  @Override
  public void close() {
    Hangup stop = Hangup.refusal(Reason.STOPPING, "the host stopped before the replay ended");
    List<Link> left = shared.workload().drain(Duration.ZERO);
    left.forEach(link -> link.hangUp(stop));
    left.forEach(Link::awaitClosed);
    shared.workload().drain(CLEANUP_TIME);
    release();
    shared.log().event("stopped").write();
  }

  private void release() {
    eventLoops.shutdownGracefully(0, CLEANUP_TIME.toSeconds(), SECONDS).awaitUninterruptibly();
    threads.shutdown();
    shared.targets().close();
    try {
      shared.cache().close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    afterRelease.run();
  }
}
