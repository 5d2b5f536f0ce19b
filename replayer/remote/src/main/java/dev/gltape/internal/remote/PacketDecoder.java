package dev.gltape.internal.remote;

import com.google.protobuf.InvalidProtocolBufferException;
import dev.gltape.internal.schema.Packet;
import dev.gltape.internal.schema.Refusal.Reason;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.util.List;

/** Cuts a stream into packets. One that is too long is refused from its length alone. */
final class PacketDecoder extends ByteToMessageDecoder {
  private int limit = Wire.MAX_HELLO;
  private boolean failed;

  void allowFullPackets() {
    limit = Wire.MAX_PACKET;
  }

  @Override
  protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
    if (failed) {
      in.skipBytes(in.readableBytes());
      return;
    }
    if (in.readableBytes() < Wire.LENGTH_BYTES) {
      return;
    }
    long length = in.getUnsignedInt(in.readerIndex());
    if (length > limit) {
      throw fail(
          Reason.TOO_LARGE, "a packet of " + length + " bytes exceeds the limit of " + limit);
    }
    if (in.readableBytes() >= Wire.LENGTH_BYTES + length) {
      ByteBuf body = in.skipBytes(Wire.LENGTH_BYTES).readSlice((int) length);
      try {
        out.add(Packet.parseFrom(body.nioBuffer()));
      } catch (InvalidProtocolBufferException e) {
        throw fail(Reason.MALFORMED, "a packet is not of gltape's protocol");
      }
    }
  }

  private Hangup fail(Reason reason, String message) {
    failed = true;
    return Hangup.refusal(reason, message);
  }
}
