package dev.gltape.internal.remote;

import dev.gltape.internal.schema.Hello;
import dev.gltape.internal.schema.Packet;
import dev.gltape.internal.schema.Refusal.Reason;
import dev.gltape.internal.schema.Welcome;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.ssl.SslHandler;
import java.util.function.Consumer;

/** Checks a client's greeting and waits for its request, before any thread is spent on it. */
final class Gate extends SimpleChannelInboundHandler<Packet> {
  private final HostSettings settings;
  private final Link link;
  private final Consumer<Packet> onRequest;
  private boolean welcomed;

  Gate(HostSettings settings, Link link, Consumer<Packet> onRequest) {
    this.settings = settings;
    this.link = link;
    this.onRequest = onRequest;
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, Packet packet) {
    link.check();
    if (!welcomed && packet.hasHello()) {
      check(packet.getHello(), context.pipeline().get(SslHandler.class) != null);
      welcome(context);
    } else if (welcomed && (packet.hasRequest() || packet.hasAskHealth())) {
      onRequest.accept(packet);
      context.pipeline().remove(this);
    } else if (!welcomed || !packet.hasHeartbeat()) {
      throw Hangup.unexpected(packet);
    }
  }

  private void check(Hello hello, boolean encrypted) {
    if (settings.tls() != null && !encrypted) {
      throw Hangup.refusal(Reason.TLS_REQUIRED, "the host requires TLS");
    }
    if (hello.getOldestVersion() > Wire.VERSION || hello.getNewestVersion() < Wire.VERSION) {
      throw Hangup.refusal(
          Reason.VERSION,
          "the host speaks protocol version %d and the client %d to %d; upgrade the older"
              .formatted(Wire.VERSION, hello.getOldestVersion(), hello.getNewestVersion()));
    }
    if (settings.token().isPresent() && !settings.token().matches(hello.getToken())) {
      throw Hangup.refusal(
          Reason.TOKEN,
          hello.getToken().isEmpty()
              ? "the host requires a token; set GLTAPE_TOKEN or give --token-file"
              : "wrong token");
    }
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
