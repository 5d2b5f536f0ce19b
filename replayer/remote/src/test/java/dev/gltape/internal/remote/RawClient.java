package dev.gltape.internal.remote;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import dev.gltape.internal.schema.Hello;
import dev.gltape.internal.schema.Packet;
import dev.gltape.internal.schema.Refusal;
import dev.gltape.internal.schema.ReplayRequest;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.Socket;

/** Speaks the documented protocol over a plain socket, with none of the real client's code. */
final class RawClient implements AutoCloseable {
  final DataOutputStream out;
  private final Socket socket;
  private final DataInputStream in;

  RawClient(ReplayHost host) throws IOException {
    socket = new Socket(host.endpoint().host(), host.endpoint().port());
    socket.setSoTimeout(120_000);
    socket.setTcpNoDelay(true);
    out = new DataOutputStream(socket.getOutputStream());
    in = new DataInputStream(socket.getInputStream());
  }

  static Packet.Builder hello(int oldest, int newest) {
    return Packet.newBuilder()
        .setHello(Hello.newBuilder().setOldestVersion(oldest).setNewestVersion(newest));
  }

  static ReplayRequest.Builder request(byte[] trace) {
    return ReplayRequest.newBuilder()
        .setTarget("spec")
        .setSize(trace.length)
        .setSha256(ByteString.copyFrom(Wire.sha256().digest(trace)));
  }

  RawClient greet() throws IOException {
    send(hello(1, 1));
    assertThat(receive().getWelcome().getVersion()).isEqualTo(1);
    return this;
  }

  /** Greets, asks, and gives the host's answer. */
  Packet ask(ReplayRequest.Builder request) throws IOException {
    greet().send(Packet.newBuilder().setRequest(request));
    return receive();
  }

  void upload(byte[] trace, int from, int to) throws IOException {
    send(Packet.newBuilder().setTraceBytes(ByteString.copyFrom(trace, from, to - from)));
  }

  void send(Packet.Builder packet) throws IOException {
    byte[] bytes = packet.build().toByteArray();
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  /** Skips heartbeats. */
  Packet receive() throws IOException {
    Packet packet = Packet.parseFrom(in.readNBytes(in.readInt()));
    return packet.hasHeartbeat() ? receive() : packet;
  }

  Refusal refusal() throws IOException {
    Packet packet = receive();
    assertThat(packet.getKindCase()).isEqualTo(Packet.KindCase.REFUSAL);
    return packet.getRefusal();
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
