package dev.gltape.internal.remote;

import dev.gltape.internal.schema.Packet;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** What both ends of the protocol agree on. */
final class Wire {
  static final int VERSION = 1;
  static final int LENGTH_BYTES = 4;

  /** The longest packet from a client that is not yet authenticated. */
  static final int MAX_HELLO = 4096;

  static final int MAX_PACKET = 1 << 20;

  /** The most bytes of a trace or of observations in one packet, before compression. */
  static final int PIECE = 256 << 10;

  static final int HEARTBEATS_PER_TIMEOUT = 6;
  static final String TLS_VERSION = "TLSv1.3";

  private Wire() {}

  static ByteBuf frame(Packet packet) {
    byte[] bytes = packet.toByteArray();
    return Unpooled.wrappedBuffer(Unpooled.copyInt(bytes.length), Unpooled.wrappedBuffer(bytes));
  }

  static EventLoopGroup eventLoops(int threads) {
    return new MultiThreadIoEventLoopGroup(
        threads, new DefaultThreadFactory("gltape-network", true), NioIoHandler.newFactory());
  }

  static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
