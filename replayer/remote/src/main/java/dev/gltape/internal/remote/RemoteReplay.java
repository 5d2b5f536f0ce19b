package dev.gltape.internal.remote;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdException;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.ExtensionRegistryLite;
import dev.gltape.internal.player.Observations;
import dev.gltape.internal.player.Replay;
import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Packet;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** The client's side of an accepted replay: observations, read from the host's pieces. */
final class RemoteReplay implements Replay {
  private static final int MAX_OBSERVATION = 1 << 30;
  private static final int READ_BUFFER = 64 << 10;

  private final Link link;
  private final Dialer dialer;
  private final CodedInputStream in;
  private Observation last = Observation.getDefaultInstance();

  RemoteReplay(Link link, Dialer dialer) {
    this.link = link;
    this.dialer = dialer;
    in = CodedInputStream.newInstance(new Pieces(link), READ_BUFFER);
    in.setSizeLimit(MAX_OBSERVATION);
  }

  /** A replay that never began. */
  static Replay failed(TargetException error) {
    return new Replay() {
      @Override
      public Observation next() {
        return failure(error).build();
      }

      @Override
      public void close() {}
    };
  }

  private static Observation.Builder failure(TargetException error) {
    return Observations.failure(error.kind(), String.valueOf(error.getMessage())).toBuilder();
  }

  @Override
  public Observation next() {
    if (!Observations.isLast(last)) {
      last = read();
      if (Observations.isLast(last)) {
        close();
      }
    }
    return last;
  }

  private Observation read() {
    Hangup hangup;
    try {
      in.resetSizeCounter();
      return in.readMessage(Observation.parser(), ExtensionRegistryLite.getEmptyRegistry());
    } catch (Hangup e) {
      hangup = e;
    } catch (IOException | ZstdException e) {
      hangup = Hangup.lost("it sent an observation that is malformed or larger than 1 GiB");
    }
    // No function is named: the last call that was heard of is not to blame.
    return failure(dialer.failure(hangup))
        .setCalls(last.getCalls())
        .setFrame(last.getFrame())
        .build();
  }

  @Override
  public void close() {
    link.drop("the replay was closed");
  }

  /** The host's pieces as one stream, which never ends: a lost link throws instead. */
  private static final class Pieces extends InputStream {
    private final Link link;
    private ByteBuffer piece = ByteBuffer.allocate(0);

    Pieces(Link link) {
      this.link = link;
    }

    @Override
    public int read() {
      return Byte.toUnsignedInt(current().get());
    }

    @Override
    public int read(byte[] bytes, int offset, int length) {
      int count = Math.min(length, current().remaining());
      piece.get(bytes, offset, count);
      return count;
    }

    private ByteBuffer current() {
      while (!piece.hasRemaining()) {
        Packet packet = link.receive();
        piece =
            switch (packet.getKindCase()) {
              case OBSERVATIONS -> packet.getObservations().asReadOnlyByteBuffer();
              case ZSTD_OBSERVATIONS ->
                  ByteBuffer.wrap(
                      Zstd.decompress(packet.getZstdObservations().toByteArray(), Wire.PIECE));
              default -> throw Hangup.unexpected(packet);
            };
      }
      return piece;
    }
  }
}
