package dev.gltape.internal.remote;

import dev.gltape.internal.schema.Hello;
import dev.gltape.internal.schema.Packet;
import dev.gltape.internal.schema.Refusal.Reason;
import dev.gltape.internal.schema.Welcome;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.ssl.SslHandler;
import java.net.InetSocketAddress;
import java.util.function.Consumer;

/** Checks a client's greeting and waits for its request, before any thread is spent on it. */
final class Gate extends SimpleChannelInboundHandler<Packet> {
  private final HostSettings settings;
  private final TokenCheck tokens;
  private final Link link;
  private final Consumer<Packet> onRequest;
  private boolean welcomed;

  Gate(HostSettings settings, TokenCheck tokens, Link link, Consumer<Packet> onRequest) {
    this.settings = settings;
    this.tokens = tokens;
    this.link = link;
    this.onRequest = onRequest;
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, Packet packet) {
    link.check();
    if (!welcomed && packet.hasHello()) {
      check(packet.getHello(), context.channel());
      welcome(context);
    } else if (welcomed && (packet.hasRequest() || packet.hasAskHealth())) {
      onRequest.accept(packet);
      context.pipeline().remove(this);
    } else if (!welcomed || !packet.hasHeartbeat()) {
      throw Hangup.unexpected(packet);
    }
  }

  private void check(Hello hello, Channel channel) {
    if (settings.tls() != null && channel.pipeline().get(SslHandler.class) == null) {
      throw Hangup.refusal(Reason.TLS_REQUIRED, "the host requires TLS");
    }
    if (hello.getOldestVersion() > Wire.VERSION || hello.getNewestVersion() < Wire.VERSION) {
      throw Hangup.refusal(
          Reason.VERSION,
          "the host speaks protocol version %d and the client %d to %d; upgrade the older"
              .formatted(Wire.VERSION, hello.getOldestVersion(), hello.getNewestVersion()));
    }
    tokens.require(hello.getToken(), ((InetSocketAddress) channel.remoteAddress()).getAddress());
  }

  private void welcome(ChannelHandlerContext context) {
    welcomed = true;
    context.pipeline().get(PacketDecoder.class).allowFullPackets();
    Welcome.Builder welcome =
        Welcome.newBuilder()
            .setVersion(Wire.VERSION)
            .setTimeoutMillis(Math.toIntExact(settings.limits().timeout().toMillis()));
    link.post(Packet.newBuilder().setWelcome(welcome).build());
    link.startHeartbeats(settings.limits().timeout());
  }
}
