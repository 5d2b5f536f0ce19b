package dev.gltape.internal.remote;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import com.google.protobuf.ByteString;
import dev.gltape.internal.schema.Packet;
import dev.gltape.internal.schema.Refusal.Reason;
import dev.gltape.internal.schema.ReplayRequest;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.function.LongConsumer;

/** Both ends of sending the part of a trace that a host lacks. */
final class Upload {
  private Upload() {}

  static void send(Link link, Path file, long from, long size) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(from);
      byte[] piece = new byte[Wire.PIECE];
      for (long left = size - from; left > 0; ) {
        int length = in.readNBytes(piece, 0, (int) Math.min(left, piece.length));
        if (length == 0) {
          throw new IOException("it became shorter while it was being sent");
        }
        link.send(Packet.newBuilder().setTraceBytes(ByteString.copyFrom(piece, 0, length)).build());
        left -= length;
      }
    }
  }

  /** Completes the lease's part file. What has arrived stays there if the connection breaks. */
  static void receive(
      Link link,
      ReplayRequest request,
      TraceCache.Lease lease,
      Duration timeout,
      LongConsumer tally)
      throws IOException {
    MessageDigest digest = Wire.sha256();
    try (FileChannel part = FileChannel.open(lease.partFile(), CREATE, READ, WRITE)) {
      update(digest, Channels.newInputStream(part.truncate(request.getSize())));
      link.post(Packet.newBuilder().setUploadFrom(part.position()).build());
      while (part.position() < request.getSize()) {
        ByteString piece = nextPiece(link, timeout);
        if (piece.isEmpty() || piece.size() > request.getSize() - part.position()) {
          throw Hangup.refusal(Reason.MALFORMED, "the upload does not have the size announced");
        }
        digest.update(piece.asReadOnlyByteBuffer());
        for (ByteBuffer bytes = piece.asReadOnlyByteBuffer(); bytes.hasRemaining(); ) {
          part.write(bytes);
        }
        tally.accept(piece.size());
      }
      part.force(false);
    }
    if (!MessageDigest.isEqual(digest.digest(), request.getSha256().toByteArray())) {
      Files.delete(lease.partFile());
      throw Hangup.refusal(
          Reason.MALFORMED, "the upload does not match its SHA-256; did the file change?");
    }
    lease.publish();
  }

  /** Heartbeats do not count here: others may be waiting to send the same trace. */
  private static ByteString nextPiece(Link link, Duration timeout) {
    Link.Alarm alarm =
        link.hangUpAfter(timeout, Hangup.refusal(Reason.TIMEOUT, "the upload stalled"));
    try {
      return link.receive(Packet.KindCase.TRACE_BYTES).getTraceBytes();
    } finally {
      alarm.cancel();
    }
  }

  static void update(MessageDigest digest, InputStream in) throws IOException {
    byte[] piece = new byte[Wire.PIECE];
    for (int length = in.read(piece); length >= 0; length = in.read(piece)) {
      digest.update(piece, 0, length);
    }
  }
}
