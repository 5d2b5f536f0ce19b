package dev.gltape.internal.remote;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.schema.Failure;
import dev.gltape.internal.schema.Hello;
import dev.gltape.internal.schema.Packet;
import dev.gltape.internal.schema.Refusal.Reason;
import dev.gltape.internal.schema.Welcome;
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.ssl.SslProvider;
import io.netty.util.concurrent.Future;
import java.net.InetSocketAddress;
import java.time.Duration;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/**
 * Opens authenticated links to one host. It uses TLS unless the host is on loopback, no certificate
 * is pinned and the host does not ask for it.
 */
final class Dialer implements AutoCloseable {
  private static final Duration GREETING_TIME = Duration.ofSeconds(30);

  private final Endpoint endpoint;
  private final Credentials credentials;
  private final Timers timers;
  private final EventLoopGroup eventLoop = Wire.eventLoops(1);
  private volatile boolean encrypts;
  private @Nullable SslContext tls;

  Dialer(Endpoint endpoint, Credentials credentials, Timers timers) {
    this.endpoint = endpoint;
    this.credentials = credentials;
    this.timers = timers;
    encrypts = !credentials.pins().isEmpty();
  }

  /** Known once a link has been opened. */
  boolean encrypts() {
    return encrypts;
  }

  Link dial() {
    InetSocketAddress address = endpoint.resolve();
    if (address.isUnresolved()) {
      throw Hangup.lost("cannot connect: unknown host");
    }
    if (!encrypts && address.getAddress().isLoopbackAddress()) {
      try {
        return greet(connect(address, false));
      } catch (Hangup e) {
        if (!e.is(Reason.TLS_REQUIRED)) {
          throw e;
        }
      }
    }
    encrypts = true;
    return greet(connect(address, true));
  }

  private Link connect(InetSocketAddress address, boolean encrypted) {
    ChannelFuture registered =
        new Bootstrap()
            .group(eventLoop)
            .channel(NioSocketChannel.class)
            .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, (int) GREETING_TIME.toMillis())
            .option(
                ChannelOption.WRITE_BUFFER_WATER_MARK,
                new WriteBufferWaterMark(Wire.PIECE, 2 * Wire.PIECE))
            .handler(new ChannelInboundHandlerAdapter())
            .register();
    require(registered);
    Channel channel = registered.channel();
    // Taken now, since a channel that closes loses its handlers.
    Future<?> handshake = channel.newSucceededFuture();
    if (encrypted) {
      SslHandler handler = tls().newHandler(channel.alloc(), endpoint.host(), endpoint.port());
      handler.setHandshakeTimeoutMillis(GREETING_TIME.toMillis());
      channel.pipeline().addLast(handler);
      handshake = handler.handshakeFuture();
    }
    PacketDecoder decoder = new PacketDecoder();
    decoder.allowFullPackets();
    Link link = new Link(channel, timers);
    channel.pipeline().addLast(decoder, link);
    require(channel.connect(address));
    require(handshake);
    return link;
  }

  private static void require(Future<?> step) {
    if (!step.awaitUninterruptibly().isSuccess()) {
      throw Hangup.lost("cannot connect: " + Link.explain(step.cause()).words());
    }
  }

  private synchronized SslContext tls() {
    if (tls == null) {
      try {
        tls =
            SslContextBuilder.forClient()
                .sslProvider(SslProvider.JDK)
                .protocols(Wire.TLS_VERSION)
                .endpointIdentificationAlgorithm("HTTPS")
                .trustManager(new HostTrust(credentials.pins()))
                .build();
      } catch (SSLException e) {
        throw Link.explain(e);
      }
    }
    return tls;
  }

  private Link greet(Link link) {
    Link.Alarm alarm =
        link.hangUpAfter(
            GREETING_TIME,
            Hangup.lost("no answer in " + GREETING_TIME.toSeconds() + " s; is it gltape serve?"));
    Hello.Builder hello =
        Hello.newBuilder()
            .setOldestVersion(Wire.VERSION)
            .setNewestVersion(Wire.VERSION)
            .setToken(credentials.token().reveal());
    try {
      link.post(Packet.newBuilder().setHello(hello).build());
      Welcome welcome = link.receive(Packet.KindCase.WELCOME).getWelcome();
      alarm.cancel();
      link.startHeartbeats(Duration.ofMillis(welcome.getTimeoutMillis()));
      return link;
    } catch (Hangup e) {
      link.drop(e.words());
      // No host says either of a hello, so it is the answer that made no sense.
      boolean senseless = e.is(Reason.MALFORMED) || e.is(Reason.TOO_LARGE);
      throw senseless ? Hangup.lost("what answers there is not gltape serve") : e;
    }
  }

  /** The hangup as a user should hear of it. */
  TargetException failure(Hangup hangup) {
    Failure.Kind kind =
        switch (hangup.reason().orElse(Reason.HOST_FAULT)) {
          case TOO_LARGE, BUSY, TIMEOUT -> Failure.Kind.LIMIT;
          default -> Failure.Kind.UNAVAILABLE;
        };
    String refused = hangup.reason().isPresent() ? "refused: " : "";
    return new TargetException(kind, "replay host " + endpoint + ": " + refused + hangup.words());
  }

  @Override
  public void close() {
    eventLoop.shutdownGracefully(0, GREETING_TIME.toSeconds(), SECONDS).awaitUninterruptibly();
  }
}
